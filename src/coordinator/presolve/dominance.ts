import { nonzerosOf } from '../../shared/matrix.js';
import type { Steps } from '../../shared/steps.js';
import { Haste, sampleOf } from './haste.js';
import type { Residual } from './residual.js';
import { removeTwins } from './twins.js';

const WORK_PER_STEP = 1 << 16;
/** A scan of up to this many sets is always made. Longer ones are paid for from a credit, which each success raises. */
const SHORT_SCAN = 48;
const FIRST_CREDIT = 30_000;
const CREDIT_PER_REMOVAL = 200;
/** With more sets or entries than fit the cache, a search for twins must promise to remove this share, going by a sample. */
const MIN_YIELD = 0.15;
const CACHED_SETS = 100_000;
/** The limit on all work, which keeps the time near linear on any matrix. */
const BASE_WORK = 2_000_000;
const WORK_PER_NONZERO = 60;

/** The workers wait for presolve, so a rule goes on only while it strikes out an entry for this much work. */
const WORK_PER_STRUCK = 200;
/** Before a time limit, an entry is worth no more than this share of the work that is left for each. */
const SHARE_OF_LEFT = 0.25;
/** It starts with much on a matrix that fits the cache, where work is quick, and with little on a larger one. */
const FIRST_ALLOWANCE = { small: 2e7, large: 1e6 };
const CACHED_NONZEROS = 500_000;
/** A rule without allowance is still tried on one in so many, in case it pays in another part of the matrix. */
const TRIAL_INTERVAL = 64;

/** Takes forced sets and removes dominated sets and elements, until nothing changes, or the work or the time runs out. */
export function* settle(residual: Residual, haste = new Haste()): Steps<void> {
  const worth = Math.min(WORK_PER_STRUCK, (SHARE_OF_LEFT * haste.work) / nonzerosOf(residual.matrix));
  const rules = new Dominance(residual, worth);
  const isSmall = residual.matrix.setCount <= CACHED_SETS && !haste.samples(residual.matrix);
  if (rules.isDense && (isSmall || rules.twinShare() >= MIN_YIELD)) yield* haste.apply(removeTwins(residual));
  const limit = residual.work + BASE_WORK + WORK_PER_NONZERO * nonzerosOf(residual.matrix);
  while (residual.work < limit && !haste.isLate && rules.advance(residual.work + WORK_PER_STEP)) yield;
  yield* takeForcedSets(residual);
}

/** They cost next to nothing to find, so they are taken even when the dearer rules have used up all the work. */
function* takeForcedSets(residual: Residual): Steps<void> {
  const { degree } = residual;
  let nextPause = residual.work + WORK_PER_STEP;
  for (let element = degree.indexOf(1); element >= 0; element = degree.indexOf(1, element + 1)) {
    residual.take(residual.liveSetsOf(element)[0]);
    if (residual.work < nextPause) continue;
    nextPause = residual.work + WORK_PER_STEP;
    yield;
  }
}

/** The work that one rule may still do. */
class Allowance {
  private left: number;
  private refused = 0;

  constructor(
    private readonly residual: Residual,
    private readonly workPerStruck: number,
  ) {
    this.left = FIRST_ALLOWANCE[nonzerosOf(residual.matrix) <= CACHED_NONZEROS ? 'small' : 'large'];
  }

  /** Applies the rule to a set or an element, if it has earned that. */
  spend(rule: (line: number) => void, line: number): void {
    if (this.left <= 0 && ++this.refused % TRIAL_INTERVAL > 0) return;
    const { residual } = this;
    const { work, struck } = residual;
    rule(line);
    this.left = Math.max(0, this.left - (residual.work - work)) + this.workPerStruck * (residual.struck - struck);
  }
}

class Dominance {
  /** Whether most scans are long ones, so that none is tried without credit. */
  readonly isDense: boolean;
  private credit = FIRST_CREDIT;
  /** Whether it is the turn of the shrunk sets or of the shrunk elements. */
  private onSets = false;
  /** An element carries the current mark while it is a candidate, or lies in the set under test. */
  private readonly marks: Int32Array;
  private mark = 0;
  private readonly forSets: Allowance;
  private readonly forElements: Allowance;

  constructor(
    private readonly residual: Residual,
    workPerStruck: number,
  ) {
    this.marks = new Int32Array(residual.matrix.elementCount);
    this.forSets = new Allowance(residual, workPerStruck);
    this.forElements = new Allowance(residual, workPerStruck);
    this.isDense = nonzerosOf(residual.matrix) > (SHORT_SCAN / 2) * residual.matrix.elementCount;
  }

  /** About how many of the sets have a dominator that is at most one element larger. */
  twinShare(): number {
    const { residual } = this;
    const workLimit = residual.work + FIRST_CREDIT + nonzerosOf(residual.matrix) / 16;
    let sampled = 0;
    let dominated = 0;
    for (const set of sampleOf(residual.matrix.setCount)) {
      if (residual.work >= workLimit) break;
      const size = residual.size[set];
      sampled++;
      if (size > 0 && this.findDominator(set, this.rarestElementOf(set), size + 1) >= 0) dominated++;
    }
    return dominated / sampled;
  }

  /** Works off the shrunk elements and the shrunk sets in turn, and tells whether any are left. */
  advance(workLimit: number): boolean {
    const { residual } = this;
    const { shrunkSets, shrunkElements } = residual;
    const examineSet = (set: number): void => this.examineSet(set);
    const removeImpliedBy = (element: number): void => this.removeImpliedBy(element);
    for (; residual.work < workLimit; residual.work++) {
      if (this.onSets && shrunkSets.length > 0) this.forSets.spend(examineSet, shrunkSets.next());
      else if (!this.onSets && shrunkElements.length > 0) this.examineElement(shrunkElements.next(), removeImpliedBy);
      else if (shrunkSets.length + shrunkElements.length === 0) return false;
      else this.onSets = !this.onSets;
    }
    return true;
  }

  private examineElement(element: number, removeImplied: (element: number) => void): void {
    const { residual } = this;
    if (residual.degree[element] === 1) residual.take(residual.liveSetsOf(element)[0]);
    else if (residual.degree[element] > 1) this.forElements.spend(removeImplied, element);
  }

  /** Removes the elements that lie in every set of this one, since whatever covers it covers them. */
  private removeImpliedBy(element: number): void {
    const { residual } = this;
    const { elementStart, elementSets } = residual.matrix;
    let last = -1;
    for (let at = elementStart[element]; at < elementStart[element + 1]; at++) {
      const set = elementSets[at];
      residual.work++;
      if (residual.size[set] === 0) continue;
      const candidates = last < 0 ? this.markElements(set) : this.keepMarked(set);
      if (candidates === 1) return;
      last = set;
    }
    for (const other of residual.liveElementsOf(last)) {
      if (other !== element && this.marks[other] === this.mark) residual.removeElement(other);
    }
  }

  /** Gives a new mark to the live elements of a set, and counts them. */
  private markElements(set: number): number {
    const { setStart, setElements } = this.residual.matrix;
    const { degree, size } = this.residual;
    const mark = ++this.mark;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      if (degree[setElements[k]] > 0) this.marks[setElements[k]] = mark;
    }
    this.residual.work += setStart[set + 1] - setStart[set];
    return size[set];
  }

  /** Gives a new mark to the marked elements of a set, and counts them. */
  private keepMarked(set: number): number {
    const { setStart, setElements } = this.residual.matrix;
    const { marks } = this;
    const old = this.mark++;
    let count = 0;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      if (marks[setElements[k]] !== old) continue;
      marks[setElements[k]] = old + 1;
      count++;
    }
    this.residual.work += setStart[set + 1] - setStart[set];
    return count;
  }

  private countMarked(set: number): number {
    const { setStart, setElements } = this.residual.matrix;
    let count = 0;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) if (this.marks[setElements[k]] === this.mark) count++;
    this.residual.work += setStart[set + 1] - setStart[set];
    return count;
  }

  private examineSet(set: number): void {
    const { residual } = this;
    const { elementStart } = residual.matrix;
    if (residual.size[set] === 0 || (this.isDense && this.credit <= 0)) return;
    const element = this.rarestElementOf(set);
    const isLong = elementStart[element + 1] - elementStart[element] > SHORT_SCAN;
    if (isLong && this.credit <= 0) return;
    const workBefore = residual.work;
    const dominator = this.findDominator(set, element);
    if (isLong) this.credit -= residual.work - workBefore;
    if (dominator < 0) return;
    residual.replace(set, dominator);
    this.credit += CREDIT_PER_REMOVAL;
  }

  private rarestElementOf(set: number): number {
    const { setStart, setElements } = this.residual.matrix;
    const { degree } = this.residual;
    let rarest = -1;
    let least = 2 ** 31 - 1;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      const count = degree[setElements[k]];
      if (count === 0 || count >= least) continue;
      least = count;
      rarest = setElements[k];
    }
    this.residual.work += setStart[set + 1] - setStart[set];
    return rarest;
  }

  /** Among the sets of one of its elements, another that is no dearer and holds all of a set, or -1. */
  private findDominator(set: number, element: number, maxSize = 2 ** 30): number {
    const { costs, elementStart, elementSets } = this.residual.matrix;
    const { size } = this.residual;
    const needed = this.markElements(set);
    for (let at = elementStart[element]; at < elementStart[element + 1]; at++) {
      const other = elementSets[at];
      this.residual.work++;
      if (size[other] < needed || size[other] > maxSize || costs[other] > costs[set] || other === set) continue;
      if (this.countMarked(other) === needed) return other;
    }
    return -1;
  }
}
