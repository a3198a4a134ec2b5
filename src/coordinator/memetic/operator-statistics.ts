import { z } from 'zod';
import {
  byMethod,
  byParameter,
  METHODS,
  type Method,
  OPTIONS,
  PARAMETERS,
  type Parameter,
  suits,
} from '../../shared/memetic/choices.js';
import { type Advice, SETUP_EFFORT, type Tally } from '../../shared/memetic/tactics.js';
import { pow } from '../../shared/portable-math.js';
import { DENSITY_MEMORY, GREED, HOPE, MOST_CONTEST_PERIODS, PERIOD_MEMORY, SEARCHES_PER_PERIOD } from './parameters.js';
import type { Priors } from './priors.js';

const amount = z.number().nonnegative().default(0);
const account = z.object({
  /** Its shares of the gain and of the work of each period, added up. */
  earned: amount,
  spent: amount,
  /** Its own gain and work in the present period. */
  gain: amount,
  work: amount,
});
/** Accounts go by a method's name, or by that and a parameter's value. What a checkpoint lacks starts afresh. */
const savedSchema = z.object({
  accounts: z.record(z.string(), account).default({}),
  densities: z.partialRecord(z.enum(METHODS), z.number().positive()).default({}),
  longest: amount,
});

type Account = z.infer<typeof account>;

/** One of the first founders. */
export interface Entry {
  readonly method: Method;
  readonly cost: number;
}

/**
 * Learns which methods, sizes and other options pay on this problem, from the cost gained for the work spent. Gains
 * shrink a thousandfold during a run, so options are compared only within a short period: an option's yield is its
 * share of the periods' gains over its share of their work.
 */
export class OperatorStatistics {
  private readonly state: z.infer<typeof savedSchema>;

  constructor(saved: unknown = {}) {
    this.state = savedSchema.parse(saved);
  }

  /** The share of the work that is due to each method, at this gap. */
  dues(gap: number, priors: Priors): Record<Method, number> {
    const weights = METHODS.map(
      (method) => +suits(method, gap) * priors.methods[method] * pow(this.yieldOf(method, 1), GREED),
    );
    const shares = shareOut(weights);
    return byMethod((method) => shares[METHODS.indexOf(method)]);
  }

  /** All that it has learned. Until a method has been tried, its cores are taken to have this density. */
  advise(gap: number, priors: Priors, guess: number): Record<Method, Advice> {
    const dues = this.dues(gap, priors);
    return byMethod((method) => ({
      due: dues[method],
      shares: byParameter((parameter) => this.sharesOf(method, parameter, priors.valuesOf(method, parameter))),
      density: this.state.densities[method] ?? guess,
    }));
  }

  note(tally: Tally): void {
    const { state } = this;
    const { method, work } = tally;
    // A thorough search would also have found what a quick one does, and what it finds would not have come for less.
    const gain = tally.gain * Math.sqrt(tally.effort);
    const known = PARAMETERS.filter((parameter) => OPTIONS[method][parameter].values.includes(tally[parameter]));
    for (const key of [method, ...known.map((parameter) => keyOf(method, parameter, tally[parameter]))]) {
      this.accountOf(key).gain += gain;
      this.accountOf(key).work += work;
    }
    this.noteDensity(tally);
    state.longest = Math.max(state.longest, work);
    const period = { gain: this.total('gain'), work: this.total('work') };
    if (period.gain > 0 && period.work > SEARCHES_PER_PERIOD * state.longest) this.endPeriod(period);
  }

  /** Takes note of the first founders. The methods of the cheapest win, by their lead over the next, if there is one. */
  noteContest(founders: readonly Entry[]): void {
    const costs = byMethod((method) => Math.min(...founders.filter((it) => it.method === method).map((it) => it.cost)));
    const least = Math.min(...Object.values(costs));
    const next = Math.min(...Object.values(costs).filter((cost) => cost > least));
    const periods = Math.min(MOST_CONTEST_PERIODS, next === Infinity ? 1 : 1 + 100 * (1 - least / next));
    const winners = METHODS.filter((method) => costs[method] === least);
    for (const method of winners) this.accountOf(method).earned += periods / winners.length;
    for (const method of METHODS) {
      if (costs[method] < Infinity) this.accountOf(method).spent += periods / METHODS.length;
    }
  }

  save(): unknown {
    return structuredClone(this.state);
  }

  /** A parameter's values are measured against their own method, whose yield is the average here. */
  private sharesOf(method: Method, parameter: Parameter, prior: readonly number[]): number[] {
    const { values } = OPTIONS[method][parameter];
    const average = this.yieldOf(method, 1);
    return shareOut(
      values.map((value, at) => prior[at] * pow(this.yieldOf(keyOf(method, parameter, value), average), GREED)),
    );
  }

  private yieldOf(key: string, average: number): number {
    const { earned = 0, spent = 0 } = this.state.accounts[key] ?? {};
    return (earned + HOPE) / (average * spent + HOPE);
  }

  private endPeriod(period: { gain: number; work: number }): void {
    for (const each of Object.values(this.state.accounts)) {
      each.earned = PERIOD_MEMORY * each.earned + each.gain / period.gain;
      each.spent = PERIOD_MEMORY * each.spent + each.work / period.work;
      each.gain = each.work = 0;
    }
    this.state.longest = 0;
  }

  private noteDensity({ method, work, genes, effort }: Tally): void {
    if (genes === 0 || work === 0) return;
    const { densities } = this.state;
    const density = work / genes / (SETUP_EFFORT + effort);
    densities[method] = DENSITY_MEMORY * (densities[method] ?? density) + (1 - DENSITY_MEMORY) * density;
  }

  private total(field: 'gain' | 'work'): number {
    return METHODS.reduce((sum, method) => sum + this.accountOf(method)[field], 0);
  }

  private accountOf(key: string): Account {
    this.state.accounts[key] ??= { earned: 0, spent: 0, gain: 0, work: 0 };
    return this.state.accounts[key];
  }
}

function keyOf(method: Method, parameter: Parameter, value: number): string {
  return `${method} ${parameter} ${value}`;
}

/** Shares that add up to 1, in proportion to some weights. */
function shareOut(weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}
