import { InputError } from '../../shared/errors.js';
import type { Name, Problem } from '../../shared/problem.js';
import { inSteps, type Steps } from '../../shared/steps.js';
import { costFault } from '../limits.js';
import { counted, quote } from '../words.js';
import { Growing } from './growing.js';
import { NameTable } from './names.js';
import { Pairs } from './pairs.js';

const ITEMS_PER_STEP = 4096;

/** Gathers a problem whose sets and elements have names, from pairs or from whole records. */
export class Collector {
  /** The line being read, for messages. */
  line: number | undefined;
  readonly notes = new Set<string>();
  readonly sets = new NameTable('set', this);
  readonly elements = new NameTable('element', this);
  private readonly pairs = new Pairs(this);
  /** NaN until a set is given a cost. */
  private readonly costs = new Growing(Float64Array);
  /** For each record, its first pair. */
  private readonly recordStarts = new Growing(Int32Array);
  private namedRecords = 0;
  private universe: NameTable | undefined;

  /** A record is a set with its elements or, if transposed, an element with its sets. */
  constructor(
    readonly file: string | undefined,
    readonly transposed = false,
  ) {}

  error(cause: string): InputError {
    return new InputError(cause, this);
  }

  addSet(name: Name): number {
    const set = this.sets.indexOf(name);
    if (set === this.costs.length) this.costs.push(Number.NaN);
    return set;
  }

  addPair(set: Name, element: Name): void {
    this.pairs.add(this.addSet(set), this.elements.indexOf(element));
  }

  /** `written` is the cost as a message shows it. */
  setCost(name: Name, cost: number, written: Name = cost): void {
    const fault = costFault(cost);
    if (fault) throw this.error(`the cost of set ${quote(name)}, ${quote(written)}, ${fault}`);
    const set = this.addSet(name);
    const earlier = this.costs.values[set];
    if (earlier !== cost && !Number.isNaN(earlier)) {
      throw this.error(`set ${quote(name)} has two costs, ${earlier} and ${cost}`);
    }
    // Adding zero turns -0 into 0.
    this.costs.values[set] = cost + 0;
  }

  countCostless(): number {
    return this.costs.view().reduce((count, cost) => count + Number(Number.isNaN(cost)), 0);
  }

  /** What the next record is called if it has no name. */
  get nextPosition(): number {
    return this.recordStarts.length + 1;
  }

  /** A record may come again only as an exact repeat: two with one name could not be told apart in a result. */
  *addRecord(name: Name | undefined, items: Iterable<Name>): Steps<void> {
    const label = name ?? this.nextPosition;
    const record = this.transposed ? this.elements.indexOf(label) : this.addSet(label);
    const isNew = record === this.recordStarts.length;
    const start = this.pairs.length;
    if (isNew) this.recordStarts.push(start);
    if (name !== undefined) this.namedRecords++;
    for (const item of items) {
      if (this.transposed) this.pairs.add(this.addSet(item), record);
      else this.pairs.add(record, this.elements.indexOf(item));
      if (this.pairs.length % ITEMS_PER_STEP === 0) yield;
    }
    if (!isNew) this.dropRepeat(label, record, start);
  }

  /** Names the elements that must be covered, whether or not a set holds them. Any others are dropped. */
  *restrictTo(elements: Iterable<Name>): Steps<void> {
    this.universe = new NameTable('element', this);
    for (const element of elements) if (this.universe.indexOf(element) % ITEMS_PER_STEP === 0) yield;
  }

  *finish(): Steps<Problem> {
    const elements = this.universe ?? this.elements;
    if (this.universe) yield* this.renumberElements(this.universe);
    const costs = this.costs.view();
    yield* inSteps(costs.length, (from, to) => {
      for (let set = from; set < to; set++) if (Number.isNaN(costs[set])) costs[set] = 1;
    });
    const matrix = yield* this.pairs.toMatrix(costs, elements.size);
    const byPosition = !this.transposed && this.recordStarts.length > 0 && this.namedRecords === 0;
    return { ...matrix, setNames: byPosition ? undefined : this.sets.names, elementNames: elements.names };
  }

  private dropRepeat(name: Name, record: number, start: number): void {
    const { pairs, recordStarts } = this;
    const items = (this.transposed ? pairs.sets : pairs.elements).view();
    const end = record + 1 < recordStarts.length ? recordStarts.values[record + 1] : start;
    const earlier = new Set(items.subarray(recordStarts.values[record], end));
    const later = new Set(items.subarray(start));
    if (earlier.size !== later.size || [...later].some((item) => !earlier.has(item))) {
      const [noun, others] = this.transposed ? ['element', 'sets'] : ['set', 'elements'];
      throw this.error(`${noun} ${quote(name)} is given twice, with different ${others}; join the two, or rename one`);
    }
    pairs.sets.length = start;
    pairs.elements.length = start;
    this.notes.add('exact repeats skipped');
  }

  private *renumberElements(universe: NameTable): Steps<void> {
    const newIndex = new Int32Array(this.elements.size);
    let dropped = 0;
    yield* inSteps(newIndex.length, (from, to) => {
      for (let element = from; element < to; element++) {
        newIndex[element] = universe.find(this.elements.names[element]) ?? -1;
        if (newIndex[element] < 0) dropped++;
      }
    });
    if (dropped > 0) this.notes.add(`${counted(dropped, 'element')} not in "elements" left out`);
    yield* this.pairs.renumber('elements', newIndex);
  }
}
