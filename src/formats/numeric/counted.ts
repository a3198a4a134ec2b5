/** Files of numbers as courses and papers lay them out: counts, perhaps a line of costs, and a line a set. */
import { range } from '../../shared/indices.js';
import { inSteps, type Steps } from '../../shared/steps.js';
import { Growing } from '../build/growing.js';
import { Pairs } from '../build/pairs.js';
import { type Choice, compete } from '../compete.js';
import { rises } from '../evidence.js';
import type { Input } from '../input/input.js';
import { readLines } from '../input/lines.js';
import { checkCount, costFault, LIMITS } from '../limits.js';
import type { Reading } from '../reading.js';
import type { ReadOptions } from '../types.js';
import { counted, quote } from '../words.js';
import { type Count, isCountsComment, labelledCounts, numbersIn } from './counts.js';
import type { Numbers } from './numbers.js';
import { type Parts, partsCandidates } from './parts.js';

const SAMPLE_LINES = 1000;
const MOST_SKIPPED = 5;
const SETTING = /^[\p{L}_]+\s*[\s:=]\s*(\d+(?:\.\d+)?)\s?%?$/u;

export async function readCounted(input: Input, options: ReadOptions): Promise<Reading> {
  const reader = new CountedReader(input, options);
  await readLines(input, (text, line) => void reader.take(text.trim(), line));
  return input.finish(reader.finish());
}

/** The same for a file that has been taken as numbers already. */
export function* countedFrom(input: Input, numbers: Numbers): Steps<Reading> {
  const reader = new CountedReader(input, {});
  const { lineStarts } = numbers;
  yield* inSteps(numbers.lineCount, (from, to) => {
    for (let line = from; line < to; line++) {
      const words = Array.from(range(lineStarts[line], lineStarts[line + 1]), (at) => numbers.textAt(at));
      reader.take(words.join(' '), numbers.lineOf(lineStarts[line]));
    }
  });
  return yield* reader.finish();
}

class CountedReader {
  private counts: Count[] = [];
  private readonly numbers = new Growing(Float64Array);
  private readonly starts = new Growing(Int32Array);
  private readonly lineNumbers = new Growing(Int32Array);
  /** The lines from `first` up to `end` are the sets, or the elements. */
  private first = 0;
  private end = 0;
  private readonly notes: string[] = [];
  private readonly warnings: string[] = [];
  /** The skipped lines that give a value. */
  private readonly settings = new Map<string, number>();
  /** The positions in a line at which some number is written with a decimal point. */
  private readonly decimals = new Set<number>();

  constructor(
    private readonly input: Input,
    private readonly options: ReadOptions,
  ) {}

  take(text: string, line: number): void {
    if (isCountsComment(text)) return;
    const numbers = numbersIn(text);
    const counts = numbers || this.end > 0 ? undefined : labelledCounts(text);
    if (counts) this.counts.push(...counts);
    else if (numbers) {
      for (const [at, word] of text.split(/[\s,;:]+/, 2).entries()) if (word.includes('.')) this.decimals.add(at);
      this.starts.push(this.numbers.length);
      this.lineNumbers.push(line);
      for (const number of numbers) this.numbers.push(number);
      checkCount('nonzero', this.numbers.length, { file: this.input.file, line });
      this.end++;
    } else this.skip(text, line);
  }

  /** Above the numbers, a label with a value may be a density or a budget. Below them it is a fault. */
  private skip(text: string, line: number): void {
    const value = SETTING.exec(text)?.[1];
    if (/\d/.test(text) && (this.end > 0 || (this.counts.length > 0 && value === undefined)))
      throw this.input.error(`expected numbers, not ${quote(text)}`, line);
    if (this.notes.length < MOST_SKIPPED) this.notes.push(`${quote(text)} skipped`);
    if (value && !text.endsWith('%') && this.settings.size < MOST_SKIPPED) this.settings.set(text, Number(value));
  }

  *finish(): Steps<Reading> {
    this.starts.push(this.numbers.length);
    if (this.counts.length === 0) this.takeBareCounts();
    const costLine = this.takeCostLine();
    const { ofElements, itemCount } = this.orientation(costLine?.length);
    const sample = Array.from({ length: Math.min(SAMPLE_LINES, this.end - this.first) }, (_, at) => [
      ...this.lineAt(this.first + at),
    ]);
    const isMatrix =
      sample.length > 0 &&
      sample.every(
        (line) => line.length === itemCount && line.length > 2 && line.every((value) => value === 0 || value === 1),
      );
    const parts: Parts = isMatrix ? { items: 0 } : this.partsOf(sample, !ofElements && !costLine, itemCount);
    const lists = this.end - this.first;
    const costs = costLine ?? new Float64Array(lists).fill(1);
    const pairs = new Pairs(this.input);
    const [listed, items] = ofElements ? [pairs.elements, pairs.sets] : [pairs.sets, pairs.elements];
    yield* inSteps(lists, (from, to) => {
      for (let list = from; list < to; list++) {
        if (parts.cost !== undefined) costs[list] = this.lineAt(this.first + list)[parts.cost];
        for (const item of this.itemsAt(this.first + list, parts, isMatrix, itemCount)) {
          listed.push(list);
          items.push(item);
        }
      }
    });
    const base = items.view().includes(0) ? 0 : 1;
    const highest = items.view().reduce((most, item) => Math.max(most, item), 0) + 1 - base;
    const count = itemCount ?? highest;
    if (highest > count)
      throw this.input.error(`the lines count from 0 up to ${highest - 1}, where the header allows ${count} numbers`);
    if (count > this.numbers.length + LIMITS.unmentioned)
      throw this.input.error(
        `it promises ${count} sets or elements, but holds only ${counted(this.numbers.length, 'number')}`,
      );
    for (let at = 0; at < items.length; at++) items.values[at] -= base;
    const setCosts = ofElements && !costLine ? new Float64Array(count).fill(1) : costs;
    const faulty = setCosts.findIndex((cost) => costFault(cost) !== undefined);
    if (faulty >= 0)
      throw this.input.error(`the cost of set ${faulty + 1}, ${setCosts[faulty]}, ${costFault(setCosts[faulty])}`);
    const matrix = yield* pairs.toMatrix(setCosts, ofElements ? lists : count);
    const names = base === 0 && { [ofElements ? 'setNames' : 'elementNames']: range(0, count) };
    for (const [text, value] of this.settings) {
      if (value === matrix.elementCount || value === matrix.setCount) continue;
      this.warnings.push(`${quote(text)} is not used; if it limits the cover, give --budget or --max-sets`);
    }
    const layout = `${isMatrix ? 'a 0/1 matrix, ' : ''}a line ${ofElements ? 'an element' : 'a set'}`;
    const notes = [layout, ...(parts.cost === undefined ? [] : [`costs at position ${parts.cost + 1}`]), ...this.notes];
    return { format: 'counted', problem: { ...matrix, ...names, warnings: this.warnings }, notes };
  }

  private lineAt(line: number): Float64Array {
    return this.numbers.values.subarray(this.starts.values[line], this.starts.values[line + 1]);
  }

  /** One or two numbers at the top are counts if one of them counts the lines below, or a lone one the elements. */
  private takeBareCounts(): void {
    const [top, next] = [this.lineAt(0), this.lineAt(1)];
    const countsRest = (values: readonly number[], lines: number): boolean =>
      values.includes(this.end - lines) || (values.length === 2 && values.includes(this.end - lines - 1));
    const isTwoLines = this.end > 2 && top.length === 1 && next.length === 1 && countsRest([top[0], next[0]], 2);
    if (this.end < 2) return;
    if (!isTwoLines && top.length !== 1 && !(top.length === 2 && countsRest([...top], 1))) {
      if (this.options.format === undefined)
        this.warnings.push(
          `the first line, ${top.join(' ')}, is read as a set, since it does not count the ${counted(this.end - 1, 'line')} below it; if it holds counts, the file is damaged, and if not, give --format list`,
        );
      return;
    }
    this.first = isTwoLines ? 2 : 1;
    this.counts = [...top, ...(isTwoLines ? next : [])].map((value) => ({ of: undefined, value }));
    if (this.counts.length === 1 && this.options.format === undefined)
      this.warnings.push(`the first line, ${top[0]}, is read as a count; if it is a set, give --format list`);
  }

  /** A line too many, at the top or at the bottom, holds the costs if it has a number for each set. */
  private takeCostLine(): Float64Array | undefined {
    const values = this.counts.map(({ value }) => value);
    const lines = this.end - this.first;
    if (!values.includes(lines - 1)) return undefined;
    const isMatrixRow = (line: number): boolean => this.lineAt(line).every((value) => value === 0 || value === 1);
    const holdsCosts = (line: number): boolean =>
      this.counts.some(({ of, value }) => of !== 'element' && value === this.lineAt(line).length);
    const found = [this.first, this.end - 1].filter(holdsCosts);
    const line =
      found.find((at) => !isMatrixRow(at) && !rises([...this.lineAt(at)])) ??
      (values.includes(lines) ? undefined : (found.find((at) => !isMatrixRow(at)) ?? found[0]));
    if (line === undefined) return undefined;
    if (line === this.first) this.first++;
    else this.end--;
    this.notes.push(`costs on line ${this.lineNumbers.values[line]}`);
    return this.lineAt(line).slice();
  }

  /** Which count is that of the lines, and so whether they are elements; and the other count. */
  private orientation(costCount: number | undefined): { ofElements: boolean; itemCount: number | undefined } {
    const { counts, options } = this;
    const lines = this.end - this.first;
    const isWhole = counts.every(({ value }) => Number.isInteger(value) && value >= 0 && value <= LIMITS.sets);
    const own =
      counts.find(({ of, value }) => value === lines && of === 'set') ?? counts.find(({ value }) => value === lines);
    if (!isWhole || counts.length > 2 || (!own && (counts.length === 2 || counts[0]?.of === 'set'))) {
      const cause = `the header promises ${counts.map(({ value }) => value).join(' and ')}, but ${counted(lines, 'line')} follow: it is truncated, or its header is wrong`;
      throw this.input.error(cause, this.lineNumbers.values[this.end - 1]);
    }
    const other = counts.find((count) => count !== own);
    const itemCount = other?.value;
    const isLabelled = counts.some(({ of }) => of) && itemCount !== lines;
    const top = this.lineAt(this.first);
    const isMatrix = top.length === itemCount && top.length > 2 && top.every((value) => value <= 1);
    let ofElements = options.transpose ?? false;
    if (costCount !== undefined && itemCount !== lines) ofElements = costCount !== lines;
    else if (isLabelled && other) ofElements = own?.of === 'element' || other.of === 'set';
    else if (isMatrix && !ofElements)
      this.warnings.push('each line of the matrix is read as a set; if they are elements, give --transpose');
    if (costCount !== undefined && costCount !== (ofElements ? itemCount : lines))
      throw this.input.error(`the line of ${counted(costCount, 'cost')} does not have one for each set`);
    return { ofElements, itemCount };
  }

  /** A line may start with its own number, its cost and its size, in that order. */
  private partsOf(sample: readonly number[][], mayHaveCosts: boolean, itemCount = Infinity): Parts {
    const [cost, items] = [this.options.costColumn, this.options.elementColumn].map((flag) => {
      if (flag === undefined || /^[1-9]\d*$/.test(flag)) return flag === undefined ? undefined : Number(flag) - 1;
      throw this.input.error(`there is no column ${quote(flag)}: the numbers of a line go by their positions from 1`);
    });
    if (cost !== undefined && !mayHaveCosts)
      throw this.input.error('the lines hold no costs for --cost-column to name');
    if (items !== undefined) return { cost, items };
    const refuse = (cause: string): Error => this.input.error(cause);
    const lines = { sample, itemCount, decimals: this.decimals };
    const { reading, warnings } = compete(partsCandidates(lines, mayHaveCosts, cost), refuse) as Choice<Parts>;
    if (reading.isNumbered) this.notes.push('each line starts with its number');
    this.warnings.push(...warnings);
    return reading;
  }

  private itemsAt(
    line: number,
    { cost, size, items }: Parts,
    isMatrix: boolean,
    itemCount: number = LIMITS.elements,
  ): number[] {
    const numbers = this.lineAt(line);
    const fault = (cause: string): Error => this.input.error(cause, this.lineNumbers.values[line]);
    const values = [...numbers.subarray(items)];
    if (isMatrix) {
      if (values.length !== itemCount || values.some((value) => value !== 0 && value !== 1))
        throw fault(`expected ${itemCount} numbers that are 0 or 1`);
      return values.flatMap((value, at) => (value ? at + 1 : []));
    }
    if (cost !== undefined && cost >= numbers.length) throw fault('the line ends before its cost');
    if (size !== undefined && numbers[size] !== values.length)
      throw fault(`the line promises ${numbers[size]} numbers, and has ${values.length}`);
    const stray = values.find((value) => !Number.isInteger(value) || value < 0 || value > itemCount);
    if (stray !== undefined) throw fault(`${stray} is not a whole number up to ${itemCount}`);
    return values;
  }
}
