import type { SolveOptions } from '../../options.js';
import type { SolveResult } from '../../result.js';
import { countCoverers } from '../../shared/cover.js';
import { elementsOf } from '../../shared/matrix.js';
import type { Problem } from '../../shared/problem.js';

/** The options that say what was asked. */
export type Asked = Pick<
  SolveOptions,
  'unicost' | 'within' | 'alternatives' | 'times' | 'share' | 'budget' | 'maxSets'
>;

/** A result beside its problem and its question: what the text output and the report both describe. */
export class Answer {
  /** For each element, how many of the chosen sets hold it. */
  private readonly coverers: Int32Array;

  constructor(
    readonly problem: Problem,
    readonly result: SolveResult,
    readonly asked: Asked,
  ) {
    this.coverers = countCoverers(problem, result.indices);
  }

  /** Whether the goal is the most weight, and not the least cost. */
  get maximises(): boolean {
    return this.result.upperBound !== undefined;
  }

  get isWeighted(): boolean {
    return this.problem.weights !== undefined;
  }

  /** Whether some element needs more than one set. */
  get needsMany(): boolean {
    return (this.asked.times ?? 1) > 1 || this.problem.times?.some((times) => times > 1) === true;
  }

  costOf(set: number): number {
    return this.asked.unicost ? 1 : this.problem.costs[set];
  }

  weightOf(element: number): number {
    return this.problem.weights?.[element] ?? 1;
  }

  weightOfAll(elements: ArrayLike<number>): number {
    let weight = 0;
    for (let i = 0; i < elements.length; i++) weight += this.weightOf(elements[i]);
    return weight;
  }

  timesOf(element: number): number {
    const own = this.problem.times?.[element] ?? -1;
    return own >= 0 ? own : (this.asked.times ?? 1);
  }

  isCovered(element: number): boolean {
    return this.coverers[element] >= this.timesOf(element);
  }

  /** The elements that would no longer be covered without this chosen set. */
  lostWithout(set: number): Int32Array {
    return elementsOf(this.problem, set).filter((element) => this.coverers[element] === this.timesOf(element));
  }
}
