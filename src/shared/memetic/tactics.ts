import type { Random } from '../random.js';
import { byParameter, type Choice, DEPTH, METHODS, type Method, OPTIONS, type Parameter } from './choices.js';

/** How a worker is to search: a choice, and what follows from the state of the run. */
export interface Tactic extends Choice {
  /** How many of the parent's genes a segment of its size frees. */
  readonly genes: number;
  /** The most work that the search should take. A huge problem gets the least that is of use, which may be more. */
  readonly budget: number;
  /** For the penalty search: how far the weights lie above the multipliers, as a share of their mean. */
  readonly margin: number;
  /** For rounding: how hard the shares are pushed towards 0 and 1. */
  readonly pressure: number;
  /** For row weighting: how many chosen sets are looked at for one to drop, or 0 for all. */
  readonly sample: number;
  /** Whether the multipliers are still rough, so that a search which needs good ones must find its own. */
  readonly isCold: boolean;
  /** Whether covers may be merged by parts. Only the control, which has no schema, does without. */
  readonly byParts: boolean;
}

/** What the run has learned of one method. */
export interface Advice {
  /** The share of the work that is due to it, and within that to each value of each parameter. */
  readonly due: number;
  readonly shares: Readonly<Record<Parameter, readonly number[]>>;
  /** The entries that its cores have really had of late, for each freed gene. */
  readonly density: number;
}

/** What tactics are drawn from. */
export interface Guide extends Pick<Tactic, 'budget' | 'isCold' | 'byParts'> {
  readonly advice: Readonly<Record<Method, Advice>>;
  /** How far the best cover lies above the Lagrangian bound, as a share of its cost. */
  readonly gap: number;
  /** How many genes the best cover has, and the size of a segment that frees them all. */
  readonly genes: number;
  readonly size: number;
  /** A search of less work than this is hardly worth cutting its segment. */
  readonly least: number;
}

/** What came of one segment's search. */
export interface Tally extends Choice {
  /** How many genes it really freed. */
  readonly genes: number;
  readonly work: number;
  /** The cost that it saved. */
  readonly gain: number;
}

/** Making a core takes about this much work for each of its entries. */
export const SETUP_EFFORT = 40;
/** At this effort only its budget ends a search. */
export const MAX_EFFORT = 1e6;
/** Cold multipliers give a gap that is far too wide, and a search finds better ones. This gap is assumed instead. */
const COLD_GAP = 0.006;
/** The nearer the covers are to the bound, the more the multipliers can be trusted, and the less margin they need. */
const MARGIN = { perGap: 25, least: 0.005, most: 0.42 };
const PRESSURE = { perRootOfGap: 20, least: 0.1, most: 5 };

/**
 * Draws searches of segments until they add up to some work, or are `most`. A long one is drawn the more rarely, so
 * that each choice gets its share of the work.
 */
export function drawTactics(guide: Guide, work: number, most: number, random: Random): Tactic[] {
  const lengths = METHODS.flatMap((method) => lengthsOf(guide, method));
  const chances = lengths.map(({ chance }) => chance);
  const tactics: Tactic[] = [];
  let left = work;
  do {
    const { method, size, effort, work: length } = lengths[draw(chances, random)];
    tactics.push({ ...drawWholeTactic(guide, random, method), size, effort, genes: genesOf(guide, size) });
    left -= length;
  } while (left > 0 && tactics.length < most);
  return tactics;
}

/** Draws a search of the whole problem, and its method unless that is given. */
export function drawWholeTactic(guide: Guide, random: Random, method = drawMethod(guide, random)): Tactic {
  const { advice, budget, isCold, byParts } = guide;
  const gap = isCold ? Math.min(COLD_GAP, guide.gap) : guide.gap;
  return {
    method,
    ...byParameter((name) => OPTIONS[method][name].values[draw(advice[method].shares[name], random)]),
    genes: guide.genes,
    budget,
    margin: within(MARGIN, MARGIN.perGap * gap) * (0.7 + 0.5 * random.fraction()),
    pressure: within(PRESSURE, PRESSURE.perRootOfGap * Math.sqrt(gap)) * (0.65 + 0.55 * random.fraction()),
    sample: 0,
    isCold,
    byParts,
  };
}

/** A search of a whole region with the method's best values. It takes this work whatever its size, and ends on time. */
export function leadingTactic(guide: Guide, random: Random, method: Method, budget: number): Tactic {
  const values = byParameter((name) => OPTIONS[method][name].values[greatest(guide.advice[method].shares[name])]);
  return { ...drawWholeTactic(guide, random, method), ...values, depth: DEPTH.region, effort: MAX_EFFORT, budget };
}

/** A search's size and effort, about its work, and how many such to draw for a unit of all work. */
type Length = Pick<Choice, 'method' | 'size' | 'effort'> & { readonly work: number; readonly chance: number };

function lengthsOf(guide: Guide, method: Method): Length[] {
  const { advice, least, budget } = guide;
  const { due, shares, density } = advice[method];
  const lengths = OPTIONS[method].size.values.flatMap((size, i) =>
    OPTIONS[method].effort.values.map((effort, j) => {
      const work = 1 + density * genesOf(guide, size) * (SETUP_EFFORT + effort);
      // What is over the budget would be cut short.
      const fit = Math.min(1, budget / work, work / least);
      return {
        method,
        size,
        effort,
        work: Math.min(work, budget),
        share: shares.size[i] * shares.effort[j] * fit * fit,
      };
    }),
  );
  const total = sum(lengths.map(({ share }) => share));
  return lengths.map(({ share, ...length }) => ({ ...length, chance: (due * share) / total / length.work }));
}

function genesOf(guide: Guide, size: number): number {
  return guide.byParts ? Math.ceil(guide.genes * Math.min(1, size / guide.size)) : guide.genes;
}

function drawMethod({ advice }: Guide, random: Random): Method {
  const dues = METHODS.map((method) => advice[method].due);
  return METHODS[draw(dues, random)];
}

/** A position, with a chance in proportion to its weight. */
function draw(weights: readonly number[], random: Random): number {
  let rest = random.fraction() * sum(weights);
  for (let at = weights.length - 1; at > 0; at--) {
    rest -= weights[at];
    if (rest < 0) return at;
  }
  return 0;
}

function greatest(values: readonly number[]): number {
  return values.indexOf(Math.max(...values));
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function within({ least, most }: { least: number; most: number }, value: number): number {
  return Math.max(least, Math.min(most, value));
}
