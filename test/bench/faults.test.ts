import { expect, test } from 'vitest';
import { prepareCases } from '../../bench/faults/cases.js';
import { inProcess } from '../../bench/faults/in-process.js';
import { scheduleOf } from '../../bench/faults/schedule.js';
import { runTrial } from '../../bench/faults/trials.js';

const cases = await prepareCases();

test('a hundred schedules of faults of every kind each end as the run without faults does', async () => {
  const verdicts = [];
  for (let seed = 1; seed <= 100; seed++) verdicts.push(await runTrial(inProcess, cases, seed));
  expect(verdicts.filter(({ failure }) => failure)).toEqual([]);
  const happened = verdicts.flatMap(({ faults }) => faults);
  expect(new Set(happened.map(({ kind }) => kind)).size).toBe(11);
  expect(happened.length).toBeGreaterThan(0.9 * verdicts.flatMap(({ seed }) => scheduleOf(seed).faults).length);
}, 300_000);

test('each kind of lie reaches the coordinator, and is dropped there', async () => {
  for (const subject of cases) {
    const faults = [0, 1, 2, 3, 4].map((choice) => ({ kind: 'lie', at: choice / 8, milliseconds: 0, choice }));
    const { result, faults: told } = await inProcess({ seed: 1, nodes: 3, threads: 0, faults }, subject);
    expect(told.length).toBeGreaterThan(3);
    expect(result.stats.droppedMessages).toBe(told.length);
  }
});

test('a run that strays from its course fails its trial', async () => {
  const [subject] = cases;
  const compute = (task, problem) => subject.compute({ ...task, seed: 1 }, problem);
  expect((await runTrial(inProcess, [{ ...subject, compute }], 1)).failure).toMatch(/^it ended with/);
});
