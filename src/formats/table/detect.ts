/** The signs that a text is a table, where it could be a list or a graph's edges. */
import { type Entry, PROOF, SIGN, weigh } from '../compete.js';
import { namesStandApart, repeatShare, startWithNames } from '../evidence.js';
import type { Start } from '../start.js';
import { hasNamedLines } from '../text/list.js';
import { isAmount } from './amounts.js';
import { markOf } from './cells.js';
import { sampleRows } from './csv.js';
import { chooseDelimiter } from './delimiter.js';
import { holdsPoints } from './listing.js';
import { isMarkdown } from './markdown.js';
import { measureAdvice } from './notes.js';
import { likeliestPlan, type Plan } from './plan.js';
import { Sheet } from './sheet.js';

/** Any text can be split into lines of words, so a table needs two signs to tie with a list. */
export const LIST_EVIDENCE = 2 * SIGN;

/** A first line such as `{1, 2}` or `[1, 2]`. */
const BRACKETED_SET = /^\s*(\{[^{}]*\}|\[[^[\]]*\]),? *([\r\n]|$)/;

export async function tableCandidate({ input, head, hint, options }: Start): Promise<Entry<'csv'>> {
  const as = 'a table in which a column names them';
  if (BRACKETED_SET.test(head)) return undefined;
  if (isMarkdown(head)) return { reading: 'csv', as, advice: 'give --format csv', evidence: PROOF };
  const delimiter = chooseDelimiter(head).reading;
  const sheet = new Sheet(await sampleRows(head, delimiter), input.file, options);
  const hasNumbers = sheet.filled(sheet.width - 1).every(isAmount);
  const flags = '--set-column and, for pairs, --element-column, and --cost-column if there are costs';
  const numbers = hasNumbers ? `; if numbers say what covers what, ${measureAdvice(sheet)}` : '';
  const advice = `give --format csv with ${flags} (${sheet.listing()})${numbers}`;
  const evidence = evidenceOfTable(sheet, head, delimiter === ' ', hint === 'csv');
  return { reading: 'csv', as, advice, evidence };
}

function evidenceOfTable(sheet: Sheet, head: string, isSpaced: boolean, isHinted: boolean): number {
  const { header, columns, body, width } = sheet;
  const known = columns.filter((column) => sheet.role(column)).length;
  if (holdsPoints(sheet) || (known > 1 && (!isSpaced || (known === columns.length && !hasNamedLines(head, 'sure')))))
    return 2 * PROOF;
  const isHeaded = !isSpaced && header?.cells.every((cell) => !cell.includes(':'));
  if (columns.length < 2 || (!isHeaded && hasNamedLines(head, 'sure'))) return 0;
  const plan = likeliestPlan(sheet);
  const ofCells = isSpaced ? evidenceOfWords(sheet, plan) : evidenceOfCells(sheet, plan, isHinted);
  return weigh(
    [3 * PROOF, plan?.kind === 'matrix' && (isHinted || isHeaded || hasZeros(sheet))],
    [-2 * PROOF, !isHeaded && hasNamedLines(head, 'likely')],
    [
      PROOF,
      !isSpaced && header && (isEven(sheet) || known > 0 || (plan && body.every(({ cells }) => cells.length <= width))),
    ],
    // Where no columns can be chosen, the message should offer the list as well.
    [plan || header ? ofCells : Math.min(ofCells, LIST_EVIDENCE), true],
  );
}

/** In a list the first cell of a line is an element like the others. */
function evidenceOfCells(sheet: Sheet, plan: Plan | undefined, isHinted: boolean): number {
  const { body, columns, header, titles } = sheet;
  const keys = sheet.cells(columns[0]);
  const items = new Set(body.flatMap(({ cells }) => cells.slice(columns[0] + 1)));
  const keysAreApart = !keys.some((key) => items.has(key));
  const areNames = keysAreApart && !keys.every(isAmount);
  const [even, keysRepeat, hasCosts] = [isEven(sheet), repeatShare(keys) > 0, plan?.cost !== undefined];
  const startsWithNames = startWithNames(body.map(({ cells }) => cells.filter(Boolean)));
  return weigh(
    [SIGN, isHinted],
    [SIGN, plan && (even || keysAreApart)],
    [SIGN, areNames && (plan || even || !keysRepeat)],
    [SIGN, (even && (isHinted || keysRepeat)) || (plan && isHinted && keysAreApart)],
    [SIGN, plan && areNames && (keysRepeat || hasCosts || startsWithNames)],
    [-PROOF, !header && !isHinted && titles.length > 0 && !isSetApart(sheet) && !hasCosts && !keysRepeat],
    [-SIGN, body.length < 2 && !(isHinted && (plan || even))],
  );
}

/** Words that spaces part are a list, unless the first of each line is no element: it names a set, or a pair's set. */
function evidenceOfWords(sheet: Sheet, plan: Plan | undefined): number {
  const lines = sheet.body.map(({ cells }) => cells);
  const [keys, items] = [lines.map(([key]) => key), new Set(lines.flatMap((cells) => cells.slice(1)))];
  if (keys.some(isAmount) || lines.some((cells) => cells.some((cell) => /[,;=]/.test(cell)))) return 0;
  const areNamed = startWithNames(lines) && (namesStandApart(lines) || plan?.cost !== undefined || sheet.header);
  const arePairs =
    plan?.kind === 'pairs' &&
    repeatShare(keys) > 0.25 &&
    repeatShare(sheet.cells(plan.item)) > 0 &&
    !keys.some((key) => items.has(key));
  return weigh([PROOF, areNamed && (plan || !sheet.header || isEven(sheet))], [PROOF, arePairs && isEven(sheet)]);
}

/** A graph may come as a matrix, as points, as a drawn table or with a cell of neighbours, and not as lines of edges. */
export async function graphTableEvidence({ input, head, options }: Start): Promise<number> {
  if (isMarkdown(head)) return PROOF;
  const sheet = new Sheet(await sampleRows(head, chooseDelimiter(head).reading), input.file, options);
  const { columns, body } = sheet;
  const headings = columns.slice(0, 100).map((column) => sheet.heading(column) ?? '');
  const isSquare =
    columns.length > 2 &&
    (columns.length > 4 || Math.abs(columns.length - body.length) <= 1) &&
    body.every(({ cells }) => cells.length === body[0].cells.length && cells.length >= columns.length) &&
    !sheet.titles.some(({ cells }) => cells.filter(isAmount).length > 1);
  const namesEnds = headings.filter((heading) => /^(from|to|source|target)$/i.test(heading)).length > 1;
  const listsNeighbours = columns.length === 2 && /^(neighbou?rs|adjacent|adjacency|friends|covers)/i.test(headings[1]);
  const plan = !namesEnds && (isSquare || listsNeighbours) ? likeliestPlan(sheet) : undefined;
  return weigh([
    PROOF,
    holdsPoints(sheet) ||
      (plan?.kind === 'matrix' && (columns.length > 4 || plan.marks.length === body.length)) ||
      (plan?.kind === 'records' && listsNeighbours && !plan.spills),
  ]);
}

/** Whether the title is a few words above a blank line, where a list would have a set. */
function isSetApart({ titles, body }: Sheet): boolean {
  const { cells, line } = titles[titles.length - 1];
  return (
    /\p{L} \p{L}/u.test(cells[0]) && body.length > 1 && body[0].line > line + 1 && body[1].line === body[0].line + 1
  );
}

/** A list does not say what a set lacks, by a zero or by a gap. */
function hasZeros({ body }: Sheet): boolean {
  return body.some(({ cells }) =>
    cells.some(
      (cell, at) =>
        (/^(0|false$)/i.test(cell) && markOf(cell) === false) || (cell === '' && markOf(cells[at + 1] ?? '')),
    ),
  );
}

/** Whether nearly all lines reach the last column, and none goes beyond it. */
function isEven({ body, columns }: Sheet): boolean {
  const full = body.filter(({ cells }) => cells[columns[columns.length - 1]]);
  return full.length >= 0.9 * body.length && body.every(({ cells }) => !cells[columns[columns.length - 1] + 1]);
}
