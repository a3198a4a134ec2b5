/** Tells apart the values of parsed JSON, and of the plain data that the library takes. */
import type { Name } from '../../shared/problem.js';
import { quote } from '../words.js';

export function isName(value: unknown): value is Name {
  return typeof value === 'string' || Number.isFinite(value);
}

export function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value && !(value instanceof Map);
}

/** A promise that was not awaited has no members, and would pass for a problem with no sets. */
export function isRecord(value: unknown): value is object {
  return value instanceof Map || (Object.prototype.toString.call(value) === '[object Object]' && !isList(value));
}

export function membersOf(record: object): Map<string, unknown> {
  return record instanceof Map ? record : new Map(Object.entries(record));
}

/** The entries of a list or the values of a record. */
export function entriesOf(value: unknown): unknown[] {
  if (isList(value)) return Array.isArray(value) ? value : [...value];
  return isRecord(value) ? [...membersOf(value).values()] : [];
}

export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (value instanceof Promise) return 'a promise';
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return isList(value) ? 'an array' : 'an object';
}
