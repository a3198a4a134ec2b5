/** Tables that are drawn with bars: Markdown's, and those that psql, MySQL and Org mode print. */
import type { Steps } from '../../shared/steps.js';
import type { Input } from '../input/input.js';
import { LINE_BREAK, readLines } from '../input/lines.js';
import type { Listing, Reading } from '../reading.js';
import { counted } from '../words.js';
import type { Grid, Row } from './rows.js';

interface Table {
  takeAll(rows: Iterable<Row>): Steps<void>;
  finish(format: 'csv'): Steps<Reading | Listing>;
}

const LINES_SEEN = 200;

/** A line such as `|:--|--:|`. A matrix's line of single hyphens is none. */
function isRule(text: string, isDue = false): boolean {
  return /^[\s|+:=-]+$/.test(text) && /[|+]/.test(text) && (isDue ? /-/ : /--|:-|-:|==/).test(text);
}

export function isMarkdown(head: string): boolean {
  const lines = head.split(LINE_BREAK, LINES_SEEN).filter((text) => text.trim() !== '');
  const first = lines.findIndex((text) => text.includes('|'));
  return first >= 0 && isRule(lines[first + 1] ?? '', true);
}

/** Reads the one table of a document. The text around it is skipped. */
export async function readMarkdown(input: Input, open: (grid: Grid) => Table): Promise<Reading | Listing> {
  let table: Table | undefined;
  let header: string[] | undefined;
  let [skipped, sinceBar, rowsSinceText] = [0, 0, 0];
  let previous: string[] = [];
  await readLines(input, (text, line) => {
    if (isRule(text, header !== undefined && rowsSinceText === 1)) {
      if (rowsSinceText === 1 && text.includes('|') && previous.join() !== header?.join()) {
        throw input.error('a second table starts here; put the one that is meant in a file of its own', line - 1);
      }
      rowsSinceText += Number(rowsSinceText > 0);
      sinceBar = line;
      return undefined;
    }
    if (!text.includes('|')) {
      skipped++;
      rowsSinceText = 0;
      return undefined;
    }
    if (line > sinceBar + 1) rowsSinceText = 0;
    sinceBar = line;
    rowsSinceText++;
    previous = cellsOf(text);
    header ??= previous;
    table ??= open({ delimiter: '|', startsWithHeader: header.some(Boolean) });
    return previous.some(Boolean) ? table.takeAll([{ cells: previous, line }]) : undefined;
  });
  const reading = await input.finish((table as Table).finish('csv'));
  return skipped > 0
    ? { ...reading, notes: [...reading.notes, `${counted(skipped, 'line')} of text skipped`] }
    : reading;
}

function cellsOf(text: string): string[] {
  const inner = text
    .trim()
    .replace(/^\|/, '')
    .replace(/(?<!\\)\|$/, '');
  return inner.split(/(?<!\\)\|/).map(plainText);
}

/** A cell without its emphasis, code marks, links and escapes. */
function plainText(cell: string): string {
  return cell
    .replace(/<br\s*\/?>/gi, ',')
    .replace(/`([^`]*)`/g, '$1')
    .replace(/\*\*([^*]+)\*\*/g, '$1')
    .replace(/\[([^[\]]+)\]\([^()\s]*\)/g, '$1')
    .trim()
    .replace(/^([*_])([^*_]+)\1$/, '$2')
    .replace(/\\([|_*#[\]\\])/g, '$1');
}
