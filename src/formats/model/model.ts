import { InputError } from '../../shared/errors.js';
import type { Name, Problem } from '../../shared/problem.js';
import { inSteps, type Steps } from '../../shared/steps.js';
import { Growing } from '../build/growing.js';
import { NameTable } from '../build/names.js';
import { Pairs } from '../build/pairs.js';
import { costFault } from '../limits.js';
import { quote } from '../words.js';

export type Sense = '>=' | '<=' | '=';

interface Row {
  sense: Sense;
  rhs: number;
  readonly line: number;
  /** The coefficient of its first entry, or 0 if it has none. */
  coefficient: number;
  lastColumn: number;
  /** What shows that it is no covering row, besides its sense and its right-hand side. */
  flaw?: { readonly cause: string; readonly line: number };
}

/** MPS and LP files write a bound this large for none at all. */
const NO_BOUND = 1e30;

/** A linear model, kept only as far as is needed to tell that it is a set cover or to show why it is not. */
export class Model {
  /** The line being read, for messages. */
  line = 1;
  offset = 0;
  readonly rowNames = new NameTable('element', this);
  readonly columnNames = new NameTable('set', this);
  readonly rows: Row[] = [];
  private readonly pairs = new Pairs(this);
  private readonly costs = new Growing(Float64Array);
  private readonly lowers = new Growing(Float64Array);
  private readonly uppers = new Growing(Float64Array);
  private readonly isInteger = new Growing(Int32Array);
  /** For each column, the row of its latest entry, or -1 if it is in none. */
  private readonly lastRows = new Growing(Int32Array);
  /** For each column, the line of its first entry or of its latest bound. */
  private readonly columnLines = new Growing(Int32Array);

  constructor(readonly file: string | undefined) {}

  error(cause: string, line = this.line): InputError {
    return new InputError(cause, { file: this.file, line });
  }

  refusal(cause: string, line = this.line): InputError {
    return this.error(`not a set cover: ${cause}`, line);
  }

  addRow(name: string, sense: Sense): number {
    if (this.rowNames.indexOf(name) < this.rows.length) throw this.error(`row ${quote(name)} is declared twice`);
    return this.rows.push({ sense, rhs: 0, line: this.line, coefficient: 0, lastColumn: -1, flaw: undefined }) - 1;
  }

  /** The index of a column, which starts as continuous from 0 upwards if it is new. */
  column(name: string): number {
    const column = this.columnNames.indexOf(name);
    if (column < this.costs.length) return column;
    this.costs.push(0);
    this.lowers.push(0);
    this.uppers.push(Number.POSITIVE_INFINITY);
    this.isInteger.push(0);
    this.lastRows.push(-1);
    this.columnLines.push(this.line);
    return column;
  }

  addCost(column: number, cost: number): void {
    this.costs.values[column] += cost;
  }

  /** Entries come row by row or column by column, so a repeat follows the last entry of its row or its column. */
  addEntry(rowIndex: number, column: number, coefficient: number): void {
    if (coefficient === 0) return;
    const row = this.rows[rowIndex];
    row.coefficient ||= coefficient;
    if (row.lastColumn === column || this.lastRows.values[column] === rowIndex) {
      this.flag(row, `holds column ${quote(this.columnNames.names[column])} twice`);
    } else if (coefficient !== row.coefficient) {
      const [odd, usual] =
        Math.abs(coefficient) === 1 && row.coefficient !== -coefficient
          ? [row.lastColumn, coefficient]
          : [column, row.coefficient];
      const value = odd === column ? coefficient : row.coefficient;
      this.flag(
        row,
        `has coefficient ${value} on column ${quote(this.columnNames.names[odd])} beside ${usual} on another`,
      );
    }
    row.lastColumn = column;
    this.lastRows.values[column] = rowIndex;
    this.pairs.add(column, rowIndex);
  }

  flag(row: Row, cause: string): void {
    row.flaw ??= { cause, line: this.line };
  }

  bound(column: number, sense: Sense, value: number): void {
    if (sense !== '<=') this.lowers.values[column] = value <= -NO_BOUND ? Number.NEGATIVE_INFINITY : value;
    if (sense !== '>=') this.uppers.values[column] = value;
    this.columnLines.values[column] = this.line;
  }

  makeInteger(column: number): void {
    this.isInteger.values[column] = 1;
  }

  /** Bounds that are tighter than 0 and 1 still hold. */
  makeBinary(column: number): void {
    this.makeInteger(column);
    this.lowers.values[column] = Math.max(0, this.lowers.values[column]);
    this.uppers.values[column] = Math.min(1, this.uppers.values[column]);
  }

  *toProblem(): Steps<Problem> {
    yield* inSteps(this.rows.length, (from, to) => {
      for (let row = from; row < to; row++) this.checkRow(row);
    });
    const costs = this.costs.view();
    const setNames: Name[] = [];
    const setOf = new Int32Array(costs.length).fill(-1);
    yield* inSteps(costs.length, (from, to) => {
      for (let column = from; column < to; column++) {
        if (this.isConstant(column)) this.offset += costs[column] * this.lowers.values[column];
        else {
          this.checkColumn(column);
          costs[setNames.length] = costs[column];
          setOf[column] = setNames.push(this.columnNames.names[column]) - 1;
        }
      }
    });
    if (!Number.isFinite(this.offset)) throw this.error("the objective's constant is not a finite number");
    if (setNames.length < costs.length) yield* this.pairs.renumber('sets', setOf);
    const matrix = yield* this.pairs.toMatrix(costs.subarray(0, setNames.length), this.rows.length);
    return { ...matrix, setNames, elementNames: this.rowNames.names, costOffset: this.offset || undefined };
  }

  /** A covering row is `x + y + ... >= 1`, or a multiple of that. */
  private checkRow(index: number): void {
    const { sense, rhs, line, coefficient, flaw } = this.rows[index];
    const refusal = (cause: string, at = line): InputError =>
      this.refusal(`row ${quote(this.rowNames.names[index])} ${cause}`, at);
    if (sense === '=') throw refusal('is an equality, where a covering row asks for at least 1');
    if (flaw) throw refusal(flaw.cause, flaw.line);
    const scale = coefficient || rhs || 1;
    const asked = rhs / scale + 0;
    if (scale > 0 !== (sense === '>='))
      throw refusal(`allows at most ${asked}, where a covering row asks for at least 1`);
    if (asked === 1) return;
    if (Math.abs(scale) === 1) throw refusal(`asks for at least ${asked}, not 1`);
    throw refusal(`has coefficients of ${scale} and a right-hand side of ${rhs}, not 1 and 1`);
  }

  /** Gurobi and PuLP write the objective's constant as a fixed column that is in no row. */
  private isConstant(column: number): boolean {
    return this.lastRows.values[column] < 0 && this.lowers.values[column] === this.uppers.values[column];
  }

  /** With no negative cost a whole number above 1 never pays, so any upper bound from 1 will do. */
  private checkColumn(column: number): void {
    const [cost, lower, upper] = [this.costs.values[column], this.lowers.values[column], this.uppers.values[column]];
    const refusal = (cause: string): InputError =>
      this.refusal(`column ${quote(this.columnNames.names[column])} ${cause}`, this.columnLines.values[column]);
    if (lower === upper)
      throw refusal(`is fixed at ${lower}; free it, and use --${lower ? 'require' : 'forbid'} instead`);
    if (!this.isInteger.values[column]) throw refusal('is continuous, not binary or integer');
    if (lower !== 0) throw refusal(Number.isFinite(lower) ? `has lower bound ${lower}, not 0` : 'has no lower bound');
    if (upper < 1) throw refusal(`has upper bound ${upper}, which is below 1`);
    const fault = costFault(cost);
    if (fault) throw refusal(`has cost ${cost}, which ${fault}`);
  }
}
