import { expect, test } from 'vitest';
import { Recording } from '../../bench/cluster/recording.js';
import { problemOf } from '../support/problems.js';

const cover = (set) => ({ sets: Int32Array.of(set), cost: 1 });
const island = (id, size) => ({ id, kind: 'island', payload: { breeding: { size } } });

test("a recorded island's answer is cut to the size of the island that asks", () => {
  const recording = new Recording();
  const members = [0, 1, 2].map(cover);
  const answer = { id: 1, seconds: 2, work: 3, result: { members } };
  recording.note(island(1, 3), answer, problemOf([[0], [0], [0]], [1, 1, 1]));
  const smaller = recording.replay(island(7, 2));
  expect(smaller).toEqual({ id: 7, seconds: 2, work: 3, result: { members: members.slice(0, 2) } });
  expect(recording.replay(island(8, 5)).result.members).toEqual(members);
});
