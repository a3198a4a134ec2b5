import { parseDocument } from 'yaml';
import type { Input } from '../input/input.js';
import { wholeText } from '../input/lines.js';
import { LIMITS } from '../limits.js';
import type { Listing, Reading } from '../reading.js';
import { namesIn } from '../table/cells.js';
import { roleOf } from '../table/headings.js';
import type { ReaderOptions } from '../types.js';
import { printable, scalarOf } from '../words.js';
import { readData } from './read.js';

/** Reads YAML that has one of the JSON shapes. */
export async function readYaml(input: Input, options: ReaderOptions): Promise<Reading | Listing> {
  // In the failsafe schema every scalar is text, so that "007" and "no" stay names.
  const document = parseDocument((await wholeText(input, 'YAML')).replace(/^```.*/gm, ''), {
    schema: 'failsafe',
    logLevel: 'silent',
    uniqueKeys: true,
  });
  const [fault] = document.errors;
  const causeOf = ({ message }: Error): string => `bad YAML: ${printable(message.replace(/ at line \d+.*/s, ''))}`;
  if (fault) throw input.error(causeOf(fault), fault.linePos?.[0].line);
  let root: unknown;
  try {
    root = typed(document.toJS({ mapAsMap: true }), 0);
  } catch (error) {
    throw input.error(causeOf(error as Error));
  }
  return readData(input, options, options.lists ? root : withLists(root), 'yaml');
}

function typed(value: unknown, depth: number): unknown {
  if (depth > LIMITS.nesting) throw new Error(`its nesting is past the limit of ${LIMITS.nesting} levels`);
  if (Array.isArray(value)) return value.map((entry) => typed(entry, depth + 1));
  if (value instanceof Map)
    return new Map(
      [...value].map(([key, entry]) => [String(key), entry === '' || entry === null ? [] : typed(entry, depth + 1)]),
    );
  return typeof value === 'string' ? scalarOf(value) : value;
}

/** A list of bullets, `- north: gate pier`, has text where the shapes have lists. */
function withLists(root: unknown): unknown {
  if (!Array.isArray(root)) return root;
  return root.map((entry) => {
    if (typeof entry !== 'object') return namesIn(String(entry));
    const [[key, value] = []] = entry instanceof Map && entry.size === 1 ? entry : [];
    return key !== undefined && !roleOf(key) && typeof value !== 'object'
      ? new Map([[key, namesIn(String(value))]])
      : entry;
  });
}
