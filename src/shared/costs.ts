/** What can be concluded about the costs of covers, in spite of rounding error. */
import type { Matrix } from './matrix.js';

/** A positive amount as it was most likely written: digits / 10^places. */
interface Decimal {
  readonly digits: number;
  readonly places: number;
}

/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** A double tells apart all decimals of up to 15 digits, and not all of 16. */
const DIGITS_LIMIT = 1e15;
/** With more units than this in an amount, its rounding error is no longer small beside one unit. */
const UNITS_LIMIT = 2 ** 49;
/** The relative error of a sum of 100,000 costs, at worst. */
const SUM_ERROR = 1e-11;
/** The relative error of a cost that a program has computed, such as 3 * 0.1 or 7 / 3. */
const COMPUTED_ERROR = 4 * Number.EPSILON;
/** A computed cost is not taken for more units than this. */
const COMPUTED_UNITS_LIMIT = 1e7;

/** The greatest amount that divides every cost, and so the cost of every cover. It is 0 if there is none. */
export function costUnit({ costs }: Pick<Matrix, 'costs'>): number {
  const binary = binaryUnit(costs);
  const isWhole = Number.isInteger(binary) && binary > 0;
  if (isWhole && costs.every((cost) => cost <= Number.MAX_SAFE_INTEGER)) return binary;
  return Math.max(binary, decimalUnit(costs) || computedUnit(costs));
}

/** Adds up amounts of one sign with a relative error of two roundings, however many they are (Kahan). */
export class Sum {
  value = 0;
  private excess = 0;

  add(amount: number): void {
    const corrected = amount - this.excess;
    const value = this.value + corrected;
    this.excess = value - this.value - corrected;
    this.value = value;
  }
}

/** The costs that count: 1 each where sets are counted, and nothing for one that exists. They are copied only if they change. */
export function countedCosts(
  costs: Float64Array,
  { unicost, existing = [] }: { readonly unicost?: boolean; readonly existing?: readonly number[] },
): Float64Array {
  if (!unicost && existing.length === 0) return costs;
  const counted = unicost ? new Float64Array(costs.length).fill(1) : costs.slice();
  for (const set of existing) counted[set] = 0;
  return counted;
}

/** The cost of some sets and a constant. Decimals add up as they do on paper: 97 times 0.1 is 9.7. */
export function totalCost(costs: Float64Array, sets: ArrayLike<number>, constant = 0): number {
  const amountAt = (at: number): number => (at < sets.length ? costs[sets[at]] : constant);
  let sum = 0;
  let places = 0;
  for (let at = 0; at <= sets.length; at++) {
    sum += amountAt(at);
    places = Math.max(places, decimalOf(Math.abs(amountAt(at)))?.places ?? Infinity);
  }
  if (places === Infinity) return sum;
  let digits = 0;
  let size = 0;
  for (let at = 0; at <= sets.length; at++) {
    const own = Math.round(amountAt(at) * POWERS_OF_TEN[places]);
    digits += own;
    size += Math.abs(own);
  }
  return size < DIGITS_LIMIT ? digits / POWERS_OF_TEN[places] : sum;
}

/** A `Sum` without the error in its last bits, where a short decimal lies that near: 0.1 + 0.2 is 0.3. */
export function onPaper(sum: number): number {
  const short = Number(sum.toPrecision(15));
  return !Number.isInteger(sum) && Math.abs(short - sum) <= 2 * Number.EPSILON * Math.abs(sum) ? short : sum;
}

/** The least cost at or above a lower bound that a cover can have. Rounding error never lifts it by a unit. */
export function roundUpBound(bound: number, unit: number): number {
  if (!(bound > 0)) return 0;
  if (!(bound / unit <= UNITS_LIMIT)) return bound;
  const units = Math.ceil((bound - roundingSlack(bound, unit)) / unit);
  const decimal = decimalOf(unit);
  return decimal ? (units * decimal.digits) / POWERS_OF_TEN[decimal.places] : units * unit;
}

/** Whether a lower bound leaves no room for a cover that is cheaper than `cost`. */
export function provesOptimal(bound: number, cost: number, unit: number): boolean {
  return roundUpBound(bound, unit) >= cost - unit / 2;
}

/** An amount that no cover cheaper than `cost` exceeds. */
export function cheaperLimit(cost: number, unit: number): number {
  return cost / unit <= UNITS_LIMIT ? cost - unit + roundingSlack(cost, unit) : cost;
}

function roundingSlack(amount: number, unit: number): number {
  return Math.min(unit / 4, amount * SUM_ERROR);
}

/** The unit of the costs as the doubles that they are, or 0 if it lies in their last bits. */
function binaryUnit(costs: Float64Array): number {
  let unit = 0;
  for (let set = 0; set < costs.length; set++) {
    const cost = costs[set];
    if (unit === 1 && Number.isInteger(cost)) continue;
    const next = gcd(cost, unit);
    if (next < 1 && next < Math.min(cost, unit) / 2 ** 32) return 0;
    unit = next;
  }
  return unit;
}

/** The unit of the costs as the decimals that they were written as, or 0 if one of them is no short decimal. */
function decimalUnit(costs: Float64Array): number {
  let unit: Decimal | undefined;
  for (let set = 0; set < costs.length; set++) {
    if (costs[set] === 0) continue;
    const cost = decimalOf(costs[set]);
    if (!cost) return 0;
    unit = unit ? commonDivisor(unit, cost) : cost;
  }
  return unit ? unit.digits / POWERS_OF_TEN[unit.places] : 0;
}

/** The unit that the costs are multiples of but for their last bits, or 0 if there is none. */
function computedUnit(costs: Float64Array): number {
  const most = costs.reduce((a, b) => Math.max(a, b), 0);
  let units = 1;
  for (let set = 0; set < costs.length && units <= COMPUTED_UNITS_LIMIT; set++) {
    if (costs[set] > 0) units *= denominatorOf((costs[set] / most) * units);
  }
  return units <= COMPUTED_UNITS_LIMIT ? most / units : 0;
}

/** The least denominator of a fraction that is all but equal to a ratio, by its continued fraction. */
function denominatorOf(ratio: number): number {
  let previous = 0;
  let denominator = 1;
  for (let rest = ratio % 1; denominator <= COMPUTED_UNITS_LIMIT; rest = (1 / rest) % 1) {
    const multiple = ratio * denominator;
    if (multiple > 0 && Math.abs(multiple - Math.round(multiple)) <= COMPUTED_ERROR * multiple) return denominator;
    [previous, denominator] = [denominator, Math.floor(1 / rest) * denominator + previous];
  }
  return Infinity;
}

function decimalOf(amount: number): Decimal | undefined {
  for (let places = 0; places < POWERS_OF_TEN.length; places++) {
    const digits = Math.round(amount * POWERS_OF_TEN[places]);
    if (digits >= DIGITS_LIMIT) break;
    if (digits / POWERS_OF_TEN[places] === amount) return { digits, places };
  }
  return undefined;
}

/** Uses gcd(a, b p) = g gcd(a / g, p) for g = gcd(a, b), since the product b p may not fit a double. */
function commonDivisor(fine: Decimal, coarse: Decimal): Decimal {
  if (fine.places < coarse.places) return commonDivisor(coarse, fine);
  const shared = gcd(fine.digits, coarse.digits);
  const shift = POWERS_OF_TEN[fine.places - coarse.places];
  return { digits: shared * gcd(shift, fine.digits / shared), places: fine.places };
}

/** The remainder of two doubles is exact, so this holds for fractions too. */
function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
