/** The formats of plain text that have no mark at their start, each with the signs for it. */
import { type Entry, PROOF, SIGN, weigh } from '../compete.js';
import { GRAPH_FLAGS } from '../evidence.js';
import { isMeasured, namesColumns } from '../options.js';
import { type Detected, formatCandidate, type Start } from '../start.js';
import { roleOf } from '../table/headings.js';
import type { Format } from '../types.js';
import { hasNamedLines, sampleOf } from './list.js';

/** A damaged file of these must not pass for a list of words. */
const STRICT_FORMATS: readonly Format[] = ['mps', 'lp', 'hgr', 'gr', 'json', 'jsonl', 'geojson', 'mtx', 'lcov', 'xlsx'];

/** The syntax of YAML, of set notation or of GMT counts for more than any look of a table or a list. */
const SYNTAX = 4 * PROOF;

export async function textFormats(start: Start): Promise<Entry<Detected>[]> {
  const { head, hint, options } = start;
  const lines = sampleOf(head);
  const roles = lines[0]?.split(/[,;\t]/, 100).map(roleOf) ?? [];
  const isHeaded = new Set(roles.filter(Boolean)).size > 1;
  const marked = [
    !isHeaded && isYaml(lines, hint) && formatCandidate('yaml', SYNTAX + 2 * SIGN),
    !options.lists && !isHeaded && isNotation(lines) && formatCandidate('notation', SYNTAX + SIGN),
    !options.lists && (hint === 'gmt' || (!isHeaded && isGmt(lines))) && formatCandidate('gmt', SYNTAX),
  ];
  if (marked.some(Boolean)) return marked;
  if (options.lists) return [formatCandidate('csv', PROOF)];
  return options.graph ? graphFormats(start) : plainFormats(start);
}

/** Where the lines are edges or neighbours, the reader of graphs lets those compete. */
async function graphFormats(start: Start): Promise<Entry<Detected>[]> {
  const isNamed = hasNamedLines(start.head, 'sure');
  return [
    formatCandidate('edges', SIGN),
    formatCandidate('list', weigh([2 * PROOF, isNamed])),
    formatCandidate('csv', await (await import('../table/detect.js')).graphTableEvidence(start)),
  ];
}

async function plainFormats(start: Start): Promise<Entry<Detected>[]> {
  const { input, head, hint, options } = start;
  if (hint === 'edges' || hint === 'adjlist')
    throw input.error(`it looks like a graph's edges; give ${GRAPH_FLAGS}, or --format list if each line is a set`);
  if (namesColumns(options) || isMeasured(options) || options.coordinates) return [formatCandidate('csv', PROOF)];
  const { LIST_EVIDENCE, tableCandidate } = await import('../table/detect.js');
  const isDamaged = hint && STRICT_FORMATS.includes(hint) && !hasNamedLines(head, 'sure');
  const list = { ...formatCandidate(isDamaged ? hint : 'list', LIST_EVIDENCE), as: 'a list of sets' };
  return [{ ...list, advice: 'give --format list' }, await tableCandidate(start)];
}

/** A tag, an anchor, an alias, a merge key, or a mapping in braces. */
const YAML_MARK = /(^\s*-|:)\s+((!![\w/.:]+|&[\w-]+)(\s|$)|\*[\w-]+\s*(#.*)?$|\{\w+: )|^\s*(<<:|\?)\s/;

/** YAML with a list after each key, `a: [1, 2]`, is read as a list, which has no limit on size. */
function isYaml(lines: readonly string[], hint: Format | undefined): boolean {
  const [first = ''] = lines;
  if (/^(---\s*$|%YAML)/.test(first) && !lines.some((line) => line.includes('|'))) return true;
  if (/^(--- )?!!\w/.test(first)) return true;
  if (lines.length > 0 && lines.every((line) => /^(\s|- )/.test(line)) && first.startsWith('- ')) return true;
  if (
    lines.some((line) => YAML_MARK.test(line.slice(0, 1000))) &&
    (hint === 'yaml' || /^(- |[^,;\t]+:(\s|$))/.test(first))
  )
    return true;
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
