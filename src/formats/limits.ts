import { InputError } from '../shared/errors.js';
import { counted } from './words.js';

export const LIMITS = {
  elements: 100_000_000,
  sets: 100_000_000,
  nonzeros: 1_000_000_000,
  /** How many more sets or elements a header may declare than the file has numbers. */
  unmentioned: 1_000_000,
  lineBytes: 2 ** 26,
  columns: 2_000_000,
  nameLength: 2 ** 16,
  nesting: 64,
  unpackedBytes: 2 ** 35,
  /** Real problems pack at up to 50 to 1, and sparse 0/1 matrices at 500 to 1. One repeated byte packs at 1,030 to 1. */
  packingRatio: 900,
  cost: 1e15,
  /** A workbook is a zip archive, whose index comes last, so it is held in memory as it is stored. */
  workbookBytes: 2 ** 28,
  workbookPartBytes: 2 ** 32,
  workbookTextBytes: 2 ** 28,
  mergedCells: 2_000_000,
  /** YAML and set notation are parsed whole. */
  documentBytes: 2 ** 24,
} as const;

export interface Place {
  readonly file?: string;
  readonly line?: number;
}

export function checkCount(noun: 'element' | 'set' | 'nonzero', count: number, place: Place): void {
  const limit = noun === 'nonzero' ? LIMITS.nonzeros : noun === 'set' ? LIMITS.sets : LIMITS.elements;
  if (count > limit)
    throw new InputError(`${counted(count, noun)} are past the limit of ${counted(limit, noun)}`, place);
}

/** Why a value cannot be a cost, as the end of a sentence, or undefined if it can. */
export function costFault(cost: number): string | undefined {
  if (Number.isNaN(cost)) return 'is not a number';
  if (cost < 0) return 'is negative';
  return cost > LIMITS.cost ? `is past the limit of ${LIMITS.cost.toExponential()}` : undefined;
}

export function longName(): string {
  return `a name is past the limit of ${LIMITS.nameLength} characters`;
}

export function longLine(): string {
  return `the line is past the limit of ${LIMITS.lineBytes / 2 ** 20} MB on line length`;
}
