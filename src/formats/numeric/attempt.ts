import { InputError } from '../../shared/errors.js';
import type { Steps } from '../../shared/steps.js';
import type { Lists } from '../build/assemble.js';
import { costFault, LIMITS } from '../limits.js';
import type { Format } from '../types.js';
import { counted } from '../words.js';
import type { Numbers } from './numbers.js';

type Noun = 'set' | 'element' | 'vertex' | 'edge' | 'hyperedge';

const WORK_PER_STEP = 1 << 16;

/**
 * One layout tried on a file's numbers. It keeps the first fault and reads on, because how much of a damaged file
 * fits a layout tells which format it was meant to be.
 */
export class Attempt {
  /** The position of the next number. */
  position = 0;
  private line = 0;
  fault: { readonly position: number; readonly cause: string } | undefined;
  /** Numbers that cannot be what the layout says. The end of a truncated file is not one. */
  misfits = 0;
  /** The records read in full, how many of them end where a line does, and how many do before one does not. */
  records = 0;
  aligned = 0;
  alignedRun = 0;
  lists: Lists | undefined;
  costs: Float64Array | undefined;

  constructor(
    readonly format: Format,
    readonly numbers: Numbers,
  ) {}

  get left(): number {
    return this.numbers.length - this.position;
  }

  fail(position: number, cause: () => string): void {
    this.fault ??= { position, cause: cause() };
  }

  /** The first fault as an error, with a remark in brackets. */
  error(remark?: string): InputError {
    const { position = 0, cause = '' } = this.fault ?? {};
    const place = { file: this.numbers.file, line: this.numbers.lineOf(position) };
    return new InputError(remark ? `${cause} (${remark})` : cause, place);
  }

  misfit(position: number, cause: () => string): void {
    this.misfits++;
    this.fail(position, cause);
  }

  endsEarly(where: string): void {
    this.fail(this.numbers.length, () => `the file ends ${where}: it is truncated, or its header is wrong`);
  }

  /** A count from the header. After a fault it is 0. */
  takeSize(noun: Noun): number {
    const { numbers } = this;
    const position = this.position;
    const plural = noun === 'vertex' ? 'vertices' : `${noun}s`;
    if (this.left <= 0) {
      this.endsEarly(`before the number of ${plural}`);
      return 0;
    }
    const size = numbers.valueAt(this.position++);
    const limit = noun === 'edge' ? LIMITS.nonzeros / 2 : noun === 'element' ? LIMITS.elements : LIMITS.sets;
    if (!Number.isInteger(size) || size < 0) {
      this.misfit(position, () => `the number of ${plural} is ${numbers.show(position)}, not a whole number`);
    } else if (size > limit) {
      this.fail(position, () => `the header promises ${size} ${plural}, which is past the limit of ${limit}`);
    } else return size;
    return 0;
  }

  /** Refuses a count that would reserve much memory for things that the file never mentions. */
  checkMentioned(size: number, plural: string): void {
    if (size <= this.numbers.length + LIMITS.unmentioned) return;
    const held = counted(this.numbers.length, 'number');
    this.fail(0, () => `the header promises ${size} ${plural}, but the file holds only ${held}`);
  }

  takeCost(set: number): number {
    const position = this.position++;
    const token = this.numbers.values[position];
    if (token >= 0) return token;
    const cost = this.numbers.valueAt(position);
    const fault = costFault(cost);
    if (fault) this.misfit(position, () => `the cost of set ${set + 1}, ${this.numbers.show(position)}, ${fault}`);
    return cost;
  }

  /** The length of the list that follows, or -1 if it is no length or the file does not hold that many. */
  takeLength(noun: Noun, record: number): number {
    const position = this.position++;
    const length = this.left < 0 ? 0 : this.numbers.values[position];
    if (length >= 0 && length <= this.left) return length;
    if (length >= 0) this.endsEarly(`inside ${noun} ${record + 1}`);
    else {
      const shown = this.numbers.show(position);
      this.misfit(position, () => `the count of ${noun} ${record + 1} is ${shown}, not a whole number`);
    }
    return -1;
  }

  /** Passes over `length` indices, which must lie from `low` to `high`. */
  takeIndices(length: number, noun: Noun, low: number, high: number): void {
    const { values } = this.numbers;
    const end = this.position + length;
    for (let k = this.position; k < end; k++) {
      if (values[k] < low || values[k] > high) this.badIndex(k, noun, low, high);
    }
    this.position = end;
  }

  /** How many numbers are left on the line that the next number is on. */
  restOfLine(): number {
    const { lineStarts, lineCount } = this.numbers;
    while (this.line < lineCount && lineStarts[this.line] <= this.position) this.line++;
    return lineStarts[this.line] - this.position;
  }

  /** Reads the `count` records that make up the rest of the file. `take` returns false if it cannot go on. */
  *takeRecords(count: number, noun: Noun, take: (record: number) => boolean): Steps<void> {
    while (this.records < count) {
      if (!this.takeSome(count, noun, take)) return;
      yield;
    }
    if (this.left <= 0) return;
    this.fail(this.position, () => `the file goes on after the ${counted(count, noun)} that its header promises`);
    this.misfits += Math.ceil(this.left / 4);
  }

  /** Room for where each record's list begins and ends, but never for more records than there are numbers. */
  spans(count: number): { begin: Int32Array; end: Int32Array } {
    const room = Math.min(count, this.numbers.length);
    return { begin: new Int32Array(room), end: new Int32Array(room) };
  }

  private takeSome(count: number, noun: Noun, take: (record: number) => boolean): boolean {
    const { lineStarts, lineCount } = this.numbers;
    for (const stop = this.position + WORK_PER_STEP; this.records < count && this.position < stop; this.records++) {
      if (this.left <= 0) {
        this.endsEarly(`after ${this.records} of ${counted(count, noun)}`);
        return false;
      }
      if (!take(this.records)) return false;
      while (this.line < lineCount && lineStarts[this.line] < this.position) this.line++;
      if (lineStarts[this.line] === this.position) this.aligned++;
      if (this.aligned > this.records) this.alignedRun = this.aligned;
    }
    return true;
  }

  private badIndex(position: number, noun: Noun, low: number, high: number): void {
    this.misfit(position, () => {
      const shown = `${noun} ${this.numbers.show(position)}`;
      if (!Number.isInteger(this.numbers.valueAt(position))) return `${shown} is not a whole number`;
      return `${shown} is out of range: the header allows ${high < low ? 'none' : `${low} to ${high}`}`;
    });
  }
}
