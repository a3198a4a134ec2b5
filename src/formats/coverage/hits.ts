import { checkMemory } from '../../shared/memory.js';
import type { SharedMatrix } from '../../shared/problem.js';
import { inSteps, type Steps } from '../../shared/steps.js';
import { assemble } from '../build/assemble.js';
import { Growing, release } from '../build/growing.js';
import { checkCount, type Place } from '../limits.js';

const ENTRIES_PER_STEP = 1 << 16;

/** Which test covers which point. Reports give many points of one test in a row, so only such a run notes its test. */
export class Hits {
  private readonly points = new Growing(Int32Array);
  private readonly runTests = new Growing(Int32Array);
  private readonly runStarts = new Growing(Int32Array);
  private test = -1;
  /** For each point the last test that `add` was given, counted from 1. */
  private lastTest = new Int32Array(0);

  constructor(private readonly place: Place) {}

  add(test: number, point: number): void {
    if (point >= this.lastTest.length) this.makeRoom(point);
    if (this.lastTest[point] === test + 1) return;
    this.lastTest[point] = test + 1;
    this.runOf(test).push(point);
  }

  /** Adds pairs whose tests keep changing, which may repeat. Those of a negative test are left out. */
  addPairs(tests: Int32Array, points: Int32Array): void {
    for (const list of [this.points, this.runTests, this.runStarts]) list.reserve(tests.length);
    const [items, runTests, runStarts] = [this.points.values, this.runTests.values, this.runStarts.values];
    let [at, run] = [this.points.length, this.runTests.length];
    for (let pair = 0; pair < tests.length; pair++) {
      if (tests[pair] < 0) continue;
      runTests[run] = tests[pair];
      runStarts[run++] = at;
      items[at++] = points[pair];
    }
    this.points.length = at;
    this.runTests.length = run;
    this.runStarts.length = run;
    this.test = runTests[run - 1] ?? -1;
  }

  /** The list to which this test's next points are appended. They may repeat. */
  runOf(test: number): Growing<Int32Array> {
    if (test !== this.test) this.startRun(test);
    return this.points;
  }

  /** The points that some test covers, in the order in which that was read. */
  *covered(pointCount: number): Steps<number[]> {
    const [covered, isCovered]: [number[], Uint8Array] = [[], new Uint8Array(pointCount)];
    yield* inSteps(this.points.length, (from, to) => {
      const points = this.points.values;
      for (let at = from; at < to; at++) {
        if (isCovered[points[at]] === 1) continue;
        isCovered[points[at]] = 1;
        covered.push(points[at]);
      }
    });
    return covered;
  }

  /** Uses the hits up. A point whose element is -1 is dropped. */
  *toMatrix(testCount: number, elementOf: Int32Array, elementCount: number): Steps<SharedMatrix> {
    this.startRun(-1);
    const [tests, starts] = [this.runTests.view(), this.runStarts.view()];
    const begin = new Int32Array(testCount + 1);
    yield* inSteps(tests.length - 1, (from, to) => {
      for (let run = from; run < to; run++) begin[tests[run] + 1] += starts[run + 1] - starts[run];
    });
    yield* inSteps(testCount, (from, to) => {
      for (let test = from; test < to; test++) begin[test + 1] += begin[test];
    });
    checkMemory(4 * this.points.length);
    const [items, end] = [new Int32Array(this.points.length), begin.slice(0, testCount)];
    for (let run = 0; run < tests.length - 1; ) {
      run = this.copyRuns(run, elementOf, items, end);
      yield;
    }
    for (const used of [this.points, this.runTests, this.runStarts]) release(used.values);
    const lists = {
      of: 'set',
      begin: begin.subarray(0, testCount),
      end,
      items,
      itemCount: elementCount,
      base: 0,
    } as const;
    const matrix = yield* assemble(lists, undefined, this.place);
    release(items);
    return matrix;
  }

  /** Appends a step's worth of runs to their tests' lists, and returns the next run. */
  private copyRuns(first: number, elementOf: Int32Array, items: Int32Array, end: Int32Array): number {
    const [tests, starts, points] = [this.runTests.values, this.runStarts.values, this.points.values];
    let run = first;
    for (; run < this.runTests.length - 1 && starts[run] < starts[first] + ENTRIES_PER_STEP; run++) {
      let to = end[tests[run]];
      for (let at = starts[run], stop = starts[run + 1]; at < stop; at++) {
        const element = elementOf[points[at]];
        if (element >= 0) items[to++] = element;
      }
      end[tests[run]] = to;
    }
    return run;
  }

  private startRun(test: number): void {
    checkCount('nonzero', this.points.length, this.place);
    this.test = test;
    this.runTests.push(test);
    this.runStarts.push(this.points.length);
  }

  private makeRoom(point: number): void {
    const old = this.lastTest;
    this.lastTest = new Int32Array(2 * (point + 1));
    this.lastTest.set(old);
  }
}
