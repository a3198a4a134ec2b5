/** Tells the format from the first bytes, by letting the formats compete. */
import { type Candidate, compete, type Entry, PROOF, ranked, SIGN } from './compete.js';
import { coverageFormatOf } from './coverage/detect.js';
import { isNetworkX } from './graph/detect.js';
import type { Input } from './input/input.js';
import { headText, LINE_BREAK } from './input/lines.js';
import { keywordOf } from './model/lp-tokens.js';
import { hasBareCounts, hasLabelledCounts } from './numeric/counts.js';
import { formatsBelowCounts } from './numeric/header.js';
import { isMeasured, namesColumns } from './options.js';
import { isGeoJson } from './places/detect.js';
import { type Detected, formatCandidate, type Start } from './start.js';
import { FORMATS, type Format, type ReaderOptions } from './types.js';

export type { Detected };

/** A file that says what it is comes before counts that fit it, and those before the look of its text. */
const DECLARED = 8 * PROOF;
const COUNTED = 6 * PROOF;

const OPENING_FENCE = /^\s*```\w*[ \t]*(?=[\r\n])/;
const LINES_SEEN = 2000;
const EXTENSIONS = new Map<string | undefined, Format>([
  ['tsv', 'csv'],
  ['ndjson', 'jsonl'],
  ['yml', 'yaml'],
  ['edgelist', 'edges'],
  ['graph', 'metis'],
]);

/** By the word after the "p" of a DIMACS or PACE file. */
const PROBLEM_LINES: readonly (readonly [RegExp, Format])[] = [
  [/^hs$/, 'hgr'],
  [/^ds$/, 'gr'],
  [/^(edges?|col|clq|td|tw|vc|sp|graph|cep)$/, 'edges'],
  [/^(set|sc|scp|setcover)$/, 'counted'],
];

/** The format that a file's extension suggests. */
export function hintOf(file: string | undefined): Format | undefined {
  const extension = /\.(\w+)(\.gz)?$/i.exec(file ?? '')?.[1].toLowerCase();
  return EXTENSIONS.get(extension) ?? FORMATS.find((format) => format === extension);
}

type Formats = (start: Start, most: number) => Entry<Detected>[] | Promise<Entry<Detected>[]>;

/** Groups of formats with the most evidence that each can have, so that one which cannot win is not even loaded. */
const GROUPS: readonly (readonly [most: number, Formats])[] = [
  [Infinity, declaredFormats],
  [COUNTED + 2 * SIGN, (start, most) => [hasCounts(start, 'sure') && formatCandidate('counted', most)]],
  [COUNTED + SIGN, fixedLayouts],
  [COUNTED, (start, most) => [hasCounts(start, 'likely') && formatCandidate('counted', most)]],
  [COUNTED - SIGN, async (start) => (await import('./text/detect.js')).textFormats(start)],
];

/** A guess goes among the input's warnings. */
export async function detect(input: Input, options: ReaderOptions): Promise<Detected> {
  if (input.isArchive) return 'xlsx';
  const head = headText(input).replace(OPENING_FENCE, '');
  const lines = head.split(LINE_BREAK, LINES_SEEN).map((line) => line.trim());
  const start = { input, head, lines, hint: hintOf(input.file), options };
  let candidates: Candidate<Detected>[] = [];
  for (const [most, formats] of GROUPS) {
    if (candidates[0]?.evidence >= most + SIGN) break;
    candidates = ranked([...candidates, ...(await formats(start, most))]);
  }
  const { reading = 'list', warnings = [] } = compete(candidates, (cause) => input.error(cause)) ?? {};
  input.warnings.push(...warnings);
  return reading;
}

/** The kind of a DIMACS or PACE file, which is the word after its "p". */
export function problemLineOf(input: Input): string | undefined {
  const first = /^[ \t]*(?!c(?:\s|$)|[#%])\S.*/m.exec(headText(input))?.[0] ?? '';
  return /^p\s+([a-z]+)\s+\d+\s+\d+$/.exec(first.trim())?.[1];
}

/** A mark at the very start counts for more than one further down, and that for more than an extension. */
function declaredFormats({ input, head, lines, hint, options }: Start): Entry<Detected>[] {
  const firstAfter = (comment: RegExp): string => lines.find((line) => line !== '' && !comment.test(line)) ?? '';
  const first = firstAfter(/^$/);
  const [atStart, further] = [DECLARED + PROOF, DECLARED + 2 * SIGN];
  const foreign = (evidence: number, cause: string, line: number): Candidate<Detected> =>
    formatCandidate('list', evidence, () => input.error(cause, line + 1));
  const report = coverageFormatOf(input, head, lines);
  const kind = problemLineOf(input) ?? 'set';
  const problemFormat = PROBLEM_LINES.find(([kinds]) => kinds.test(kind))?.[1];
  const objective = lines.findIndex((line) => /^m(in|ax)\w*:.*[\w ]\+.*;$/i.test(line));
  return [
    report && formatCandidate(report, atStart + SIGN),
    isJson(lines, hint) && formatCandidate(jsonFormatOf(head, hint), atStart),
    /^<(\?xml|!doctype|html)/i.test(first) && foreign(atStart, 'this is a web page or XML, not a problem', 0),
    /^%{1,2}MatrixMarket/i.test(first) && formatCandidate('mtx', atStart),
    problemFormat && problemFormat !== 'counted' && formatCandidate(problemFormat, atStart),
    !problemFormat &&
      foreign(
        atStart,
        `expected "p hs", "p ds" or "p edge", not "p ${kind.slice(0, 20)}"`,
        lines.findIndex((line) => /^p\s/.test(line)),
      ),
    isMps(firstAfter(/^\*/), lines) && formatCandidate('mps', further + SIGN),
    isLp(firstAfter(/^\\/), lines) && formatCandidate('lp', further),
    objective >= 0 &&
      foreign(further - SIGN, "this is lp_solve's format; write the model as MPS or in CPLEX's LP format", objective),
    hint === 'list' && !namesColumns(options) && formatCandidate(hint, DECLARED),
    hint === 'lp' && lines.some((line) => line.includes('>=')) && formatCandidate(hint, DECLARED),
    !options.lists && (isNetworkX(head) || isGraphByName(hint, lines)) && formatCandidate('edges', DECLARED - SIGN),
  ];
}

/** Many programs call their files .graph, and those of METIS hold only numbers. */
function isGraphByName(hint: Format | undefined, lines: readonly string[]): boolean {
  return hint === 'metis' && lines.every((line) => /^(%|[\d\s]*$)/.test(line));
}

function mayBeNumeric({ options }: Start): boolean {
  return !options.lists && !options.graph && !options.coordinates && !isMeasured(options);
}

function hasCounts(start: Start, certainty: 'sure' | 'likely'): boolean {
  const { lines, input } = start;
  return (
    mayBeNumeric(start) &&
    ((certainty === 'sure' && hasLabelledCounts(lines)) || hasBareCounts(lines, input.isWhole, certainty))
  );
}

async function fixedLayouts(start: Start, evidence: number): Promise<Entry<Detected>[]> {
  const { input, lines, hint, options } = start;
  if (!mayBeNumeric(start) || namesColumns(options)) return [];
  return (await formatsBelowCounts(input, lines, hint === 'csv')).map(({ format, isLoose }) =>
    formatCandidate(format, isLoose ? COUNTED : evidence),
  );
}

/** A list may start with a bracket too: in a name, or around each of its lines. */
function isJson(lines: readonly string[], hint: Format | undefined): boolean {
  const [first = '', second = ''] = lines.filter((line) => line !== '');
  // A sequence of JSON texts starts each with a record separator.
  if (first.startsWith('\x1e{')) return true;
  if (hint === 'jsonl' || hint === 'geojson') return /^([[{]|\/[/*])/.test(first);
  if ([first, second].every((line) => /^\[[^[\]{}]*\]$/.test(line)))
    return [first, second].every((line) => /^\[(\s*([01]|true|false)\s*[,\]]){3,}$/.test(line));
  if (hint === 'json') return /^[[{"/]/.test(first);
  if (hint === 'yaml' && /^(\[\s*)?\{\s*[^\s"]/.test(first)) return false;
  if (/^\[\[\s*[\d.]+\s+\d/.test(first) || (first === '{' && /^\{[^"':]*\}/.test(second))) return false;
  return /^(\{\s*(["'}]|$)|\[\s*([[\]{"']|$)|\[[\d\s,]*\]?,?$|\{\s*\w+\s*:)/.test(first);
}

function jsonFormatOf(head: string, hint: Format | undefined): Format {
  if (isGeoJson(head)) return 'geojson';
  const hasLines = /^\s*(\{.*\}[ \t]*[\r\n]\s*\{|\[.*\][ \t]*[\r\n]\s*\[)/.test(head);
  return hasLines || (hint === 'jsonl' && !/^\s*(\[\s*[[{]|\{\s*"sets")/.test(head)) ? 'jsonl' : 'json';
}

function isMps(first: string, lines: readonly string[]): boolean {
  if (lines.includes('ROWS') && lines.includes('COLUMNS')) return true;
  if (!/^(NAME|ROWS|OBJSENSE?|OBJNAME)(\s|$)/i.test(first)) return false;
  return lines.some((line) => /^ROWS$/i.test(line)) || (/^NAME( {2,}\S+)?$/.test(first) && !hasLabelledCounts(lines));
}

/** "min" and "max" are ordinary words, so one more sign of a model is needed. */
function isLp(first: string, lines: readonly string[]): boolean {
  if (lines.some((line) => /^subject to:?$/i.test(line))) return true;
  const keyword = keywordOf(first);
  if (keyword?.section !== 'minimize' && keyword?.section !== 'maximize') return false;
  if (keyword.word.length > 3) return true;
  return lines.some((line) => /^\\|\s\+\s|[<>]=/.test(line) || keywordOf(line)?.section === 'rows');
}
