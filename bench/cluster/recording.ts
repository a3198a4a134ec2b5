/** The answers of a real run with their durations, to be given again to the tasks of another. */
import type { Matrix } from '../../dist/shared/matrix.js';
import type { Answer, Task, TaskKind } from '../../dist/shared/protocol/index.js';

type Effort = Pick<Answer, 'seconds' | 'work' | 'matings'>;

/** Plays in order, and then repeats its second half, in which the run was under way. */
class Tape<T> {
  readonly items: T[] = [];
  private at = 0;

  next(): T {
    if (this.at === this.items.length) this.at >>= 1;
    return this.items[this.at++];
  }

  rewind(): void {
    this.at = 0;
  }
}

function tapeFor<K, T>(tapes: Map<K, Tape<T>>, key: K): Tape<T> {
  const tape = tapes.get(key) ?? new Tape();
  tapes.set(key, tape);
  return tape;
}

function isSearch({ kind }: Task): boolean {
  return kind === 'segment' || kind === 'contest';
}

export class Recording {
  private readonly answers = new Map<TaskKind, Tape<Answer>>();
  /** What each stage took, by its search method. */
  private readonly efforts = new Map<string, Tape<Effort>>();
  /** Whole covers, each as the set that holds each element. */
  private readonly covers = new Tape<Int32Array>();

  note(task: Task, answer: Answer, problem: Matrix): void {
    if (isSearch(task)) this.noteSegments(task as Task<'segment'>, answer as Answer<'segment'>, problem);
    // A proof's answer fits no task but its own.
    else if (!task.kind.startsWith('exact')) tapeFor(this.answers, task.kind).items.push(answer);
    if (task.kind !== 'island') return;
    for (const { sets } of (answer as Answer<'island'>).result.members) this.covers.items.push(holders(problem, sets));
  }

  rewind(): void {
    for (const tape of [...this.answers.values(), ...this.efforts.values(), this.covers]) tape.rewind();
  }

  /** An answer that the coordinator will accept for this task, if one was recorded. */
  replay(task: Task): Answer | undefined {
    if (isSearch(task)) return this.replaySegments(task as Task<'segment'>);
    const answer = this.answers.get(task.kind)?.next();
    if (answer && task.kind === 'island') return fitted(answer as Answer<'island'>, task as Task<'island'>);
    return answer && { ...answer, id: task.id };
  }

  private noteSegments(
    { payload }: Task<'segment'>,
    { result, seconds, work, matings }: Answer<'segment'>,
    problem: Matrix,
  ): void {
    tapeFor(this.efforts, payload.stage.tactic.method).items.push({ work, seconds, matings });
    const isWhole = payload.segments[0]?.elements.length === problem.elementCount;
    if (isWhole) this.covers.items.push(holders(problem, result.answers[0].best));
  }

  /** No two segments are alike, so each is answered with the part of a recorded cover that lies in it. */
  private replaySegments({ id, payload }: Task<'segment'>): Answer<'segment'> | undefined {
    const [anyEfforts] = this.efforts.values();
    if (!anyEfforts || this.covers.items.length === 0) return undefined;
    const answers = payload.segments.map(({ elements, start }) => {
      const holder = this.covers.next();
      const held = elements.map((element) => holder[element]).sort();
      const sets = held.filter((set, at) => set !== held[at - 1]);
      return { best: sets, end: { ...start, sets } };
    });
    return { id, result: { answers }, ...(this.efforts.get(payload.stage.tactic.method) ?? anyEfforts).next() };
  }
}

/** Islands differ in size, and one may not come back larger than it was meant to be. */
function fitted(answer: Answer<'island'>, { id, payload }: Task<'island'>): Answer<'island'> {
  const members = answer.result.members.slice(0, payload.breeding.size);
  return { ...answer, id, result: { ...answer.result, members } };
}

function holders({ elementCount, setStart, setElements }: Matrix, sets: Int32Array): Int32Array {
  const holder = new Int32Array(elementCount);
  for (const set of sets) for (let k = setStart[set]; k < setStart[set + 1]; k++) holder[setElements[k]] = set;
  return holder;
}
