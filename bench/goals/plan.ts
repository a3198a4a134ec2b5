import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Job } from '../job.js';

/** Each suite's time limit in seconds, and its seeds. */
export const SUITES = {
  budgets: { limit: 5, seeds: 10 },
  covers: { limit: 10, seeds: 1 },
  cities: { limit: 30, seeds: 1 },
  million: { limit: 60, seeds: 1 },
};
export type Suite = keyof typeof SUITES;

/** A run on a million sets ends at this gap, in percent. */
export const MILLION_GAP = 3;
export const MILLION = 'tiled582';

/** A file with a goal. */
export interface Case {
  readonly file: string;
  readonly flags: string;
  /** A cost, or for a budget a weight. The source says whether it is proven, or only what CBC had found. */
  readonly bestKnown?: number;
  readonly source?: string;
}

const MILLION_CASES: Case[] = ['--share 95', '--max-sets 2000'].map((flags) => ({ file: MILLION, flags }));

/** The cases that the folder's goals.tsv lists, and those on a million sets. */
export function casesIn(folder: string): Case[] {
  const table = join(folder, 'goals.tsv');
  if (!existsSync(table)) throw new Error(`${table} is missing: docs/running-benchmarks.md says what it holds`);
  const lines = readFileSync(table, 'utf8').trim().split(/\r?\n/);
  const [head, ...rows] = lines.map((line) => line.split('\t'));
  const listed = rows.map((row, at) => {
    const [file, flags, best, source] = ['file', 'flags', 'best_known', 'source'].map((it) => row[head.indexOf(it)]);
    if (!file || !flags || !(Number.parseFloat(best) >= 0)) {
      throw new Error(`${table}, line ${at + 2}: expected file, flags and best_known`);
    }
    return { file, flags, bestKnown: Number.parseFloat(best), source };
  });
  return [...listed, ...MILLION_CASES];
}

export function maximises({ flags }: Case): boolean {
  return /--(budget|max-sets)\b/.test(flags);
}

export function suiteOf({ file, flags }: Case): Suite {
  if (file === MILLION) return 'million';
  return flags.includes('--max-sets') ? 'cities' : flags.includes('--budget') ? 'budgets' : 'covers';
}

/** A cost that CBC had only found, and not proven, is to be beaten. Costs are whole numbers. */
export function targetOf({ bestKnown, source = '' }: Case): number | undefined {
  return bestKnown !== undefined && source.startsWith('CBC after') ? bestKnown - 1 : bestKnown;
}

export function jobsOf(it: Case, seeds = SUITES[suiteOf(it)].seeds): Job[] {
  const suite = suiteOf(it);
  const { limit } = SUITES[suite];
  const job = { suite, instance: it.file, solver: 'islecover', flags: it.flags, limit, threads: 2 } as const;
  const target = targetOf(it);
  return Array.from({ length: seeds }, (_, at) => ({ ...job, seed: at + 1, ...(target !== undefined && { target }) }));
}
