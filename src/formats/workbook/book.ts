/** The parts of a workbook that all its sheets share. */
import { posix } from 'node:path';
import { LIMITS } from '../limits.js';
import type { Archive, XmlHandler } from './archive.js';

export interface SheetPart {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

export interface Book {
  readonly sheets: readonly SheetPart[];
  readonly strings: readonly string[];
  /** For each style, whether it shows a number as a date. */
  readonly dateStyles: readonly boolean[];
  /** The time of day 0, in milliseconds. */
  readonly epoch: number;
}

export const WORKBOOK_PART = 'xl/workbook.xml';

export async function readBook(archive: Archive): Promise<Book> {
  const relations: { id: string | undefined; type: string; part: string }[] = [];
  await archive.parse(
    'xl/_rels/workbook.xml.rels',
    {
      open(tag, attribute) {
        const part = posix.resolve('/xl', attribute('Target') ?? '').slice(1);
        if (tag === 'Relationship')
          relations.push({ id: attribute('Id'), type: posix.basename(attribute('Type') ?? ''), part });
      },
    },
    LIMITS.documentBytes,
  );
  const sheets: SheetPart[] = [];
  let epoch = Date.UTC(1899, 11, 30);
  await archive.parse(
    WORKBOOK_PART,
    {
      open(tag, attribute) {
        if (tag === 'workbookPr' && /^(1|true)$/.test(attribute('date1904') ?? '')) epoch = Date.UTC(1904, 0, 1);
        const relation = tag === 'sheet' ? relations.find(({ id }) => id === attribute('id')) : undefined;
        if (relation?.type === 'worksheet')
          sheets.push({
            name: attribute('name') ?? '',
            part: relation.part,
            isHidden: /hidden/i.test(attribute('state') ?? ''),
          });
      },
    },
    LIMITS.documentBytes,
  );
  const strings: string[] = [];
  const dateStyles: boolean[] = [];
  for (const { type, part } of relations) {
    if (type === 'sharedStrings' && archive.has(part))
      await archive.parse(part, stringsHandler(strings), LIMITS.workbookTextBytes);
    if (type === 'styles' && archive.has(part))
      await archive.parse(part, stylesHandler(dateStyles), LIMITS.workbookTextBytes);
  }
  return { sheets, strings, dateStyles, epoch };
}

/** Joins the runs of a text, and leaves out the phonetic guides that Japanese Excel adds. */
export class TextRuns implements XmlHandler {
  private runs: string[] = [];
  private isInRun = false;
  private isInGuide = false;

  open(tag: string): void {
    this.isInGuide ||= tag === 'rPh';
    this.isInRun = (tag === 't' || tag === 'v') && !this.isInGuide;
  }

  text(text: string): void {
    if (this.isInRun) this.runs.push(text);
  }

  close(tag: string): void {
    this.isInRun = false;
    this.isInGuide &&= tag !== 'rPh';
  }

  take(): string {
    return this.runs
      .splice(0)
      .join('')
      .replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}

function stringsHandler(strings: string[]): XmlHandler {
  const runs = new TextRuns();
  return {
    open: (tag) => runs.open(tag),
    text: (text) => runs.text(text),
    close: (tag) => (tag === 'si' ? void strings.push(runs.take()) : runs.close(tag)),
  };
}

function stylesHandler(dateStyles: boolean[]): XmlHandler {
  const dateFormats = new Set(['14', '15', '16', '17', '22']);
  let isInCellStyles = false;
  return {
    open(tag, attribute) {
      const format = attribute('numFmtId') ?? '';
      if (
        tag === 'numFmt' &&
        /[dy]/i.test((attribute('formatCode') ?? '').replace(/"[^"]*"|\[[^\]]*\]|\\.|standard/gi, ''))
      )
        dateFormats.add(format);
      if (tag === 'xf' && isInCellStyles) dateStyles.push(dateFormats.has(format));
      isInCellStyles ||= tag === 'cellXfs';
    },
    close(tag) {
      isInCellStyles &&= tag !== 'cellXfs';
    },
  };
}
