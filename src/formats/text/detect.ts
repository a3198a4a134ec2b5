/** Tells apart the formats of plain text that have no mark at their start. */
import { GRAPH_FLAGS } from '../evidence.js';
import type { Input } from '../input/input.js';
import { isMeasured, namesColumns } from '../options.js';
import { isGraphTable, isTable } from '../table/detect.js';
import { roleOf } from '../table/headings.js';
import type { Format, ReaderOptions } from '../types.js';
import { hasNamedLines, sampleOf } from './list.js';

/** A damaged file of these must not pass for a list of words. */
const STRICT_FORMATS: readonly Format[] = ['mps', 'lp', 'hgr', 'gr', 'json', 'jsonl', 'geojson', 'mtx', 'lcov', 'xlsx'];

export function textFormatOf(input: Input, head: string, hint: Format | undefined, options: ReaderOptions): Format {
  const lines = sampleOf(head);
  const isHeaded =
    new Set(
      lines[0]
        ?.split(/[,;\t]/, 100)
        .map(roleOf)
        .filter(Boolean),
    ).size > 1;
  if (!isHeaded && isYaml(lines, hint)) return 'yaml';
  if (options.lists) return 'csv';
  if (!isHeaded && isNotation(lines)) return 'notation';
  if (hint === 'gmt' || (!isHeaded && isGmt(lines))) return 'gmt';
  if (options.graph) return hasNamedLines(head, 'sure') ? 'list' : isGraphTable(input, head, options) ? 'csv' : 'edges';
  const hasEdgeData = lines.length > 0 && lines.every((line) => /^\S+ \S+ \{('.*)?\}\s*$/.test(line));
  if (hint === 'edges' || hasEdgeData)
    throw input.error(`it looks like a graph's edges; give ${GRAPH_FLAGS}, or --format list if each line is a set`);
  if (namesColumns(options) || isMeasured(options) || isTable(input, head, hint === 'csv', options)) return 'csv';
  return hint && STRICT_FORMATS.includes(hint) && !hasNamedLines(head, 'sure') ? hint : 'list';
}

/** YAML with a list after each key, `a: [1, 2]`, is read as a list, which has no limit on size. */
function isYaml(lines: readonly string[], hint: Format | undefined): boolean {
  const [first = ''] = lines;
  if (/^(---\s*$|%YAML)/.test(first) && !lines.some((line) => line.includes('|'))) return true;
  if (lines.length > 0 && lines.every((line) => /^(\s|- )/.test(line)) && first.startsWith('- ')) return true;
  const opensBlock = (line: string, at: number): boolean =>
    /:\s*(&\w+\s*)?(#.*)?$/.test(line) && /^(\s*-(\s|$)|\s+[^\s:][^:]*:(\s|$))/.test(lines[at + 1] ?? '');
  if (lines.some(opensBlock) && (hint === 'yaml' || !/^\s/.test(first))) return true;
  const hasMetadata =
    lines.some((line) => /^(name|title|description|version): [^[]/.test(line)) &&
    lines.some((line) => /^[^:]+: \[/.test(line));
  return (hint === 'yaml' || hasMetadata) && lines.some((line) => /[[{]/.test(line));
}

/** Statements such as `S1 = {1, 2}`, sets within a set, or a cost after the brackets. */
function isNotation(lines: readonly string[]): boolean {
  const signs = [
    /^\s*[^\s=,;"][^=,;"\t]{0,40}=\s*(\\?\{|\[|(frozen)?set\(|\(\w+,|∅)/,
    /^\s*(\{\s*\{|\[\[|\{\s*$|\{[^{}"]*\}[\s,;]*\{)/,
    /^[^:,;]+:\s*(\[\s*[[{]|\{\s*\{|\{[^{}]*\}[\s,;(]*(with )?(cost|weight|price)\b|\{[^{}]*(\.\.|…))/i,
    /^(costs|weights)\s*:\s*[[{]/i,
  ];
  return lines.slice(0, 50).some((line) => signs.some((sign) => sign.test(line.slice(0, 10_000))));
}

/** Without the extension, the second cell must be plainly a description: an address, or the "na" that stands for none. */
function isGmt(lines: readonly string[]): boolean {
  const rows = lines.map((line) => line.split('\t', 4));
  return (
    rows.length > 1 &&
    rows.every((cells) => cells.length > 1 && /^(https?:\/\/\S+|na)$/i.test(cells[1])) &&
    rows.some((cells) => cells.length > 3)
  );
}
