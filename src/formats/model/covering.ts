/** Tells whether a linear model is a set cover, and makes the problem of it. */
import type { Name } from '../../shared/problem.js';
import { inSteps, type Steps } from '../../shared/steps.js';
import { costFault, LIMITS } from '../limits.js';
import type { Reading } from '../reading.js';
import type { Format } from '../types.js';
import { counted, quote } from '../words.js';
import { limitOf, type Model, type Row } from './model.js';

const TOLERANCE = 1e-9;

export function* readingOf(model: Model, format: Format, notes: string[] = []): Steps<Reading> {
  const { rows, pairs } = model;
  for (const row of rows) if (row.length === 1) boundBy(model, row);
  const { least, most } = yield* activities(model);
  const times: number[] = [];
  const elementNames: Name[] = [];
  const elementOf = new Int32Array(rows.length).fill(-1);
  yield* inSteps(rows.length, (from, to) => {
    for (let row = from; row < to; row++) {
      const asked = timesAsked(model, row, least[row], most[row]);
      if (asked <= 0) continue;
      times.push(asked);
      elementOf[row] = elementNames.push(model.rowNames.names[row]) - 1;
    }
  });
  const mostAsked = yield* applyRows(model, elementOf, times);
  const sets = yield* setsOf(model, mostAsked);
  if (times.length < rows.length) {
    notes.push(`${counted(rows.length - times.length, 'row')} taken as always true, or as bounds`);
    yield* pairs.renumber('elements', elementOf);
  }
  if (sets.names.length < mostAsked.length) yield* pairs.renumber('sets', sets.indices);
  const costs = model.costs.view().subarray(0, sets.names.length);
  const problem = {
    ...(yield* pairs.toMatrix(costs, times.length)),
    warnings: [...model.warnings],
    setNames: sets.names,
    elementNames,
    costOffset: model.offset || undefined,
    ...(times.some((asked) => asked > 1) && { times: Int32Array.from(times, (asked) => (asked > 1 ? asked : -1)) }),
    ...(sets.required.length > 0 && { required: sets.required }),
    ...(sets.forbidden.length > 0 && { forbidden: sets.forbidden }),
  };
  return { format, problem, notes };
}

/** The least and the most that a row allows. In MPS a range widens an equality in the direction of its sign. */
function limitsOf(row: Row): [number, number] {
  const { sense } = row;
  const [rhs, range] = [limitOf(row.rhs), row.range && limitOf(row.range)];
  if (range === undefined) return [sense === '<=' ? -Infinity : rhs, sense === '>=' ? Infinity : rhs];
  if (sense === '=') return [rhs + Math.min(0, range), rhs + Math.max(0, range)];
  const width = Math.abs(range);
  return sense === '>=' ? [rhs, rhs + width] : [rhs - width, rhs];
}

/** The same for the plain sum of its columns, if their coefficients are equal. */
function sumLimitsOf(row: Row): [number, number] {
  const [low, high] = limitsOf(row).map((limit) => limit / (row.coefficient || 1) + 0);
  return row.coefficient < 0 ? [high, low] : [low, high];
}

/** A row of one column is a bound on it, unless it only asks for an integer column to be chosen. */
function boundBy(model: Model, row: Row): void {
  const column = row.lastColumn;
  const [low, high] = sumLimitsOf(row);
  const [lowers, uppers] = [model.lowers.values, model.uppers.values];
  uppers[column] = Math.min(uppers[column], high);
  if (model.isInteger.values[column] && high === Infinity && low > 0) return;
  lowers[column] = Math.max(lowers[column], low);
  row.isBound = true;
}

/** The least and the most that each row can come to within the bounds of its columns. */
function* activities(model: Model): Steps<{ least: Float64Array; most: Float64Array }> {
  const { rows, pairs, lowers, uppers } = model;
  const [least, most] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  yield* inSteps(pairs.length, (from, to) => {
    for (let pair = from; pair < to; pair++) {
      const column = pairs.sets.values[pair];
      const row = pairs.elements.values[pair];
      const coefficient = rows[row].otherCoefficients?.get(column) ?? rows[row].coefficient;
      least[row] += coefficient * (coefficient > 0 ? lowers : uppers).values[column];
      most[row] += coefficient * (coefficient > 0 ? uppers : lowers).values[column];
    }
  });
  return { least, most };
}

/** A covering row is `x + y + ... >= k`, or a multiple of that. A row that asks for nothing gives 0. */
function timesAsked(model: Model, index: number, least: number, most: number): number {
  const row = model.rows[index];
  const refusal = (cause: string, line = row.line): Error =>
    model.refusal(`row ${quote(model.rowNames.names[index])} ${cause}`, line);
  if (row.isBound) return 0;
  if (isPlain(row) && least < 1 - TOLERANCE) return 1;
  const [low, high] = limitsOf(row);
  const [holdsLow, holdsHigh] = [least >= low - TOLERANCE, most <= high + TOLERANCE];
  const [asked, allowed] = sumLimitsOf(row);
  const isCapped = !(row.coefficient < 0 ? holdsLow : holdsHigh);
  if (row.length === 0 && row.sense !== '=') return Number(!holdsLow || !holdsHigh);
  if (holdsLow && holdsHigh && (row.flaw || asked <= 0)) return 0;
  row.forbids = !row.flaw && allowed === 0 && asked <= 0 && (row.coefficient < 0 ? most : least) === 0;
  if (row.forbids) return 0;
  if (row.sense === '=' && row.range === undefined)
    throw refusal('is an equality, where a covering row asks for at least 1');
  if (row.flaw) throw refusal(row.flaw.cause, row.flaw.line);
  if (isCapped && row.range !== undefined) throw refusal(`has a range of ${row.range}, so it is limited on both sides`);
  if (isCapped) throw refusal(`allows at most ${allowed}, where a covering row asks for at least 1`);
  if (!(asked <= LIMITS.sets)) throw refusal(`asks for ${asked}, which is past the limit on sets`);
  if (asked <= 0) throw refusal('holds a column that may be negative');
  return Math.max(1, Math.ceil(asked - TOLERANCE));
}

/** Nearly every row is `x + y + ... >= 1`. */
function isPlain({ sense, rhs, coefficient, range, flaw }: Row): boolean {
  return sense === '>=' && rhs === 1 && coefficient === 1 && range === undefined && flaw === undefined;
}

/** Closes the columns of the rows that allow none, and gives for each column the most that one of its rows asks. */
function* applyRows(model: Model, elementOf: Int32Array, times: readonly number[]): Steps<Int32Array> {
  const { pairs, rows } = model;
  const mostAsked = new Int32Array(model.costs.length);
  yield* inSteps(pairs.length, (from, to) => {
    for (let pair = from; pair < to; pair++) {
      const column = pairs.sets.values[pair];
      const row = pairs.elements.values[pair];
      if (elementOf[row] >= 0) mostAsked[column] = Math.max(mostAsked[column], times[elementOf[row]]);
      else if (rows[row].forbids) model.uppers.values[column] = model.lowers.values[column];
    }
  });
  return mostAsked;
}

/** Makes sets of the columns, and moves their costs to the front. */
function* setsOf(
  model: Model,
  mostAsked: Int32Array,
): Steps<{ names: Name[]; indices: Int32Array; required: number[]; forbidden: number[] }> {
  const costs = model.costs.values;
  const sets = {
    names: [] as Name[],
    indices: new Int32Array(mostAsked.length).fill(-1),
    required: [] as number[],
    forbidden: [] as number[],
  };
  yield* inSteps(mostAsked.length, (from, to) => {
    for (let column = from; column < to; column++) {
      const kind = kindOf(model, column, mostAsked[column]);
      if (kind === 'constant') model.offset += costs[column] && costs[column] * model.lowers.values[column];
      else {
        if (kind !== 'free') sets[kind].push(sets.names.length);
        costs[sets.names.length] = costs[column];
        sets.indices[column] = sets.names.push(model.columnNames.names[column]) - 1;
      }
    }
  });
  if (!Number.isFinite(model.offset)) throw model.error("the objective's constant is not a finite number");
  return sets;
}

/**
 * With no negative cost a whole number above 1 never pays, so any upper bound from 1 will do, unless a row asks for
 * more. Gurobi, PuLP and Pyomo write the objective's constant as a fixed column that covers nothing.
 */
function kindOf(model: Model, column: number, mostAsked: number): 'free' | 'required' | 'forbidden' | 'constant' {
  const refusal = (cause: string): Error =>
    model.refusal(`column ${quote(model.columnNames.names[column])} ${cause}`, model.columnLines.values[column]);
  const isInteger = model.isInteger.values[column] === 1;
  const cost = model.costs.values[column];
  if (isInteger) model.lowers.values[column] = Math.ceil(model.lowers.values[column] - TOLERANCE) + 0;
  const lower = model.lowers.values[column];
  const upper = isInteger ? Math.floor(model.uppers.values[column] + TOLERANCE) : model.uppers.values[column];
  if (lower > upper) throw refusal(`has no value, since its bounds are ${lower} and ${upper}`);
  const isSet = isInteger && cost >= 0 && (lower === 0 || lower === 1);
  if (mostAsked === 0 && !isSet && (lower === upper || cost === 0 || (cost > 0 && Number.isFinite(lower))))
    return 'constant';
  if (!isInteger && lower !== upper) throw refusal('is continuous, not binary or integer');
  if (lower !== 0 && lower !== 1)
    throw refusal(Number.isFinite(lower) ? `has lower bound ${lower}, not 0 or 1` : 'has no lower bound');
  if (upper > 1 && mostAsked > 1)
    throw refusal(`may be more than 1 in a row that asks for ${mostAsked}, and a set is chosen at most once`);
  const fault = costFault(cost);
  if (fault) throw refusal(`has cost ${cost}, which ${fault}`);
  return lower === 1 ? 'required' : upper === 0 ? 'forbidden' : 'free';
}
