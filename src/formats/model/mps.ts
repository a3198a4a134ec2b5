import { Growing } from '../build/growing.js';
import type { Input } from '../input/input.js';
import { readLines } from '../input/lines.js';
import type { Reading } from '../reading.js';
import { counted, parseDecimal, quote } from '../words.js';
import { readingOf } from './covering.js';
import { Model, type Sense } from './model.js';

const [SPACE, NO_BREAK_SPACE] = [0x20, 0xa0];
/** No record has as many. */
const MOST_WORDS = 8;
const FREE_ROW = -1;
const SENSES = new Map<string, Sense>([
  ['G', '>='],
  ['L', '<='],
  ['E', '='],
]);
const SECTIONS = /^(NAME|OBJSENSE?|OBJNAME|ROWS|LAZYCONS|USERCUTS|COLUMNS|RHS|RANGES|BOUNDS|ENDATA)$/;
const FOREIGN_SECTIONS = /^(SOS|SETS|QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION|INDICATORS|GENCONS|PWLOBJ|SCENARIOS)$/;
const TAKES_ARGUMENT = /^(NAME|OBJSENSE?|OBJNAME|QSECTION|QCMATRIX|CSECTION)$/;
const VALUED_BOUND = /^(UP|LO|FX|LI|UI|SC|SI)$/;
/** The fixed layout's fields start in columns 2, 5, 15, 25, 40 and 50. */
const FIXED_FIELDS = /^ (..) (.{8}) {2}(.{8}) {2}(.{12}) {3}(.{8}) {2}(.{12})/;
const FIXED_WIDTH = 61;

/** Reads fixed or free MPS. */
export async function readMps(input: Input): Promise<Reading> {
  const reader = new MpsReader(new Model(input.file));
  const lastLine = await readLines(input, (text, line) => void reader.take(text, line));
  if (reader.section !== 'ENDATA') throw input.error('the file ends without ENDATA: it is truncated', lastLine);
  reader.close();
  const ignored = reader.freeRows.size - 1;
  return input.finish(readingOf(reader.model, 'mps', ignored > 0 ? [`${counted(ignored, 'free row')} ignored`] : []));
}

class MpsReader {
  section = '';
  readonly freeRows = new Set<string>();
  private objective: string | undefined;
  private inIntegers = false;
  /** The columns between integer markers for which no bound has come. */
  private readonly unbounded = new Growing(Int32Array);
  /** A file may hold several right-hand sides, ranges or bounds, each with a name. */
  private vector: string | undefined;

  constructor(readonly model: Model) {}

  take(text: string, line: number): void {
    this.model.line = line;
    // PuLP gives the sense in a comment and nowhere else.
    if (text[0] === '*') return void (text.startsWith('*SENSE:Max') && this.takeSense('max'));
    const words = wordsOf(text);
    const mayOpen = this.section !== 'ENDATA' && (words.length === 1 || text[0] > ' ' || !this.section);
    if (mayOpen && this.openSection(words)) return;
    if (this.section === 'ENDATA') this.takeAppendix(words[0]);
    else if (this.section !== 'COLUMNS') this.takeRecord(this.fits(words) ? words : this.otherFields(text, words));
    else if (words.includes("'MARKER'")) this.takeMarker(words);
    else if (!this.takeColumn(words)) this.takeColumn(this.otherFields(text, words));
  }

  /** A column between integer markers that has no bounds is binary. */
  close(): void {
    const { model, objective } = this;
    if (objective !== undefined && !this.freeRows.has(objective))
      throw model.error(`OBJNAME names ${quote(objective)}, which is no row of type N`, 1);
    this.unbounded.view().forEach((isUnbounded, column) => void (isUnbounded && model.makeBinary(column)));
  }

  /** Priorities may follow the model. So may the quadratic terms, in older files. */
  private takeAppendix(word: string): void {
    if (FOREIGN_SECTIONS.test(word)) throw this.model.refusal(`it has a ${word} section after ENDATA`);
    if (word === 'ROWS') this.model.warnings.add('a second model follows ENDATA, and is not read');
  }

  private openSection([first, ...rest]: string[]): boolean {
    const word = first.toUpperCase();
    if (!SECTIONS.test(word) && !FOREIGN_SECTIONS.test(word)) return false;
    if (rest.length > 0 && (!TAKES_ARGUMENT.test(word) || (word === 'NAME' && this.section))) return false;
    this.section = word;
    this.vector = undefined;
    if (rest.length > 0 && word.startsWith('OBJ')) this.takeRecord(rest);
    return true;
  }

  /** Whether these can be the fields of a record in this section. */
  private fits(fields: readonly string[]): boolean {
    const { length } = fields;
    switch (this.section) {
      case 'ROWS':
      case 'LAZYCONS':
      case 'USERCUTS':
        return length === 2;
      case 'COLUMNS':
        return (length === 3 || length === 5) && this.areEntries(fields);
      case 'RHS':
      case 'RANGES':
        return length >= 2 && length <= 5 && this.areEntries(fields);
      case 'BOUNDS':
        return length <= 4 && this.model.columnNames.find(fields[this.boundColumnField(fields)]) !== undefined;
      default:
        return true;
    }
  }

  private areEntries(fields: readonly string[]): boolean {
    for (let i = fields.length % 2; i < fields.length; i += 2) if (this.rowOf(fields[i]) === undefined) return false;
    return true;
  }

  private rowOf(name: string): number | undefined {
    return this.model.rowNames.find(name) ?? (this.freeRows.has(name) ? FREE_ROW : undefined);
  }

  /** A line that does not fit may end in a "$" comment, or have names with spaces in the fixed layout. */
  private otherFields(text: string, words: string[]): string[] {
    const uncommented = text.replace(/\s\$.*/, '');
    const fixed = FIXED_FIELDS.exec(uncommented.padEnd(FIXED_WIDTH))?.slice(1) ?? [];
    const choices = [uncommented.trim().split(/\s+/, 8), fixed.map((field) => field.trim()).filter(Boolean)];
    const fields = choices.find((choice) => choice.length > 0 && this.fits(choice));
    if (fields) return fields;
    // OR-Tools leaves out of COLUMNS a column that has no cost and is in no row.
    if (this.section === 'BOUNDS' && words.length >= 2 && words.length <= 4) return words;
    if (/^(COLUMNS|RHS|RANGES)$/.test(this.section) && (words.length === 3 || words.length === 5)) {
      throw this.model.error(`row ${quote(words[this.areEntries(words.slice(0, 3)) ? 3 : 1])} is not in ROWS`);
    }
    throw this.model.error(`${quote(text.trim())} is not a line of the ${this.section} section`);
  }

  private takeRecord(fields: string[]): void {
    const { section, model } = this;
    if (section === 'RHS' || section === 'RANGES') this.takeRightHandSide(fields);
    else if (section === 'BOUNDS') this.takeBound(fields);
    else if (section === 'OBJNAME') this.objective = fields[0];
    else if (section.startsWith('OBJSENS')) this.takeSense(fields[0]);
    else if (FOREIGN_SECTIONS.test(section))
      throw model.refusal(`the ${section} section holds ${quote(fields.join(' '))}`);
    else if (section === '' || section === 'NAME') throw model.error(`expected ROWS, not ${quote(fields[0])}`);
    else this.takeRow(fields);
  }

  private takeSense(word: string): void {
    if (/^max/i.test(word)) throw this.model.refusal('the objective is maximized');
    if (!/^min/i.test(word)) throw this.model.error(`expected MIN or MAX, not ${quote(word)}`);
  }

  private takeRow([type, name]: string[]): void {
    const sense = SENSES.get(type.toUpperCase());
    if (!sense && type.toUpperCase() !== 'N') throw this.model.error(`row type ${quote(type)} is not N, G, L or E`);
    const isTaken = this.freeRows.has(name) || this.model.rowNames.find(name) !== undefined;
    if (isTaken) throw this.model.error(`row ${quote(name)} is declared twice`);
    if (sense) this.model.addRow(name, sense);
    else {
      this.freeRows.add(name);
      this.objective ??= name;
    }
  }

  private takeMarker(words: readonly string[]): void {
    this.inIntegers = words.includes("'INTORG'");
    if (!this.inIntegers && !words.includes("'INTEND'"))
      throw this.model.refusal(`it has the marker ${quote(words.join(' '))}`);
  }

  /** Says whether the fields fit. If not, it takes none of them. */
  private takeColumn(fields: readonly string[]): boolean {
    const { model } = this;
    const isDouble = fields.length === 5;
    const first = isDouble || fields.length === 3 ? this.rowOf(fields[1]) : undefined;
    const second = isDouble ? this.rowOf(fields[3]) : FREE_ROW;
    if (first === undefined || second === undefined) return false;
    const column = model.column(fields[0]);
    if (this.inIntegers) model.makeInteger(column);
    if (column === this.unbounded.length) this.unbounded.push(Number(this.inIntegers));
    for (let i = 1; i < fields.length; i += 2) {
      const value = this.number(fields[i + 1]);
      const row = i === 1 ? first : second;
      if (row !== FREE_ROW) model.addEntry(row, column, value);
      else if (fields[i] === this.objective) model.addCost(column, value);
    }
    return true;
  }

  private takeRightHandSide(fields: readonly string[]): void {
    const { model } = this;
    if (fields.length % 2 === 1) this.checkVector(fields[0]);
    for (let i = fields.length % 2; i < fields.length; i += 2) {
      const value = this.number(fields[i + 1]);
      const row = model.rows[model.rowNames.find(fields[i]) ?? -1];
      if (row && this.section === 'RANGES') row.range = value;
      else if (row) row.rhs = value;
      // The objective's right-hand side is its constant, moved across.
      else if (fields[i] === this.objective && this.section === 'RHS') model.offset = -value;
    }
  }

  /** The name of the bound vector may be left out, and a type that needs no value may still have one. */
  private boundColumnField(fields: readonly string[]): number {
    if (fields.length !== 3) return fields.length === 2 ? 1 : 2;
    const { columnNames } = this.model;
    if (VALUED_BOUND.test(fields[0].toUpperCase())) return 1;
    return columnNames.find(fields[2]) === undefined && columnNames.find(fields[1]) !== undefined ? 1 : 2;
  }

  private takeBound(fields: readonly string[]): void {
    const { model } = this;
    const type = fields[0].toUpperCase();
    const at = this.boundColumnField(fields);
    if (at === 2) this.checkVector(fields[1]);
    const column = model.column(fields[at]);
    const value = VALUED_BOUND.test(type) ? this.number(fields[at + 1] ?? '') : 0;
    if (column < this.unbounded.length) this.unbounded.values[column] = 0;
    if (type === 'LI' || type === 'UI') model.makeInteger(column);
    if (type === 'BV') model.makeBinary(column);
    else if (type === 'UP' || type === 'UI') model.bound(column, '<=', value);
    else if (type === 'LO' || type === 'LI') model.bound(column, '>=', value);
    else if (type === 'FX') model.bound(column, '=', value);
    else if (type === 'PL') model.bound(column, '<=', Number.POSITIVE_INFINITY);
    else if (type === 'MI') model.bound(column, '>=', Number.NEGATIVE_INFINITY);
    else if (type === 'FR') model.free(column);
    else if (type === 'SC' || type === 'SI') throw model.refusal(`column ${quote(fields[at])} is semi-continuous`);
    else throw model.error(`${quote(fields[0])} is not a type of bound`);
  }

  private checkVector(name: string): void {
    this.vector ??= name;
    if (name === this.vector) return;
    throw this.model.error(
      `${this.section} holds both ${quote(this.vector)} and ${quote(name)}; keep the one that is meant`,
    );
  }

  /** Fortran writes an exponent with D. */
  private number(text: string): number {
    if (text === '1') return 1;
    const value = parseDecimal(text.replace(/d/i, 'e'));
    if (!Number.isNaN(value)) return value;
    if (this.section !== 'COLUMNS' && /^[+-]?inf(inity)?$/i.test(text)) return text[0] === '-' ? -Infinity : Infinity;
    throw this.model.error(`${quote(text)} is not a number`);
  }
}

/** The first words of a line. Splitting by a pattern would take a third of the reader's time. */
function wordsOf(text: string): string[] {
  const words: string[] = [];
  for (let at = 0, start = 0; at <= text.length && words.length < MOST_WORDS; at++) {
    const code = at < text.length ? text.charCodeAt(at) : SPACE;
    if (code > SPACE && (code < NO_BREAK_SPACE || /\S/.test(text[at]))) continue;
    if (at > start) words.push(text.slice(start, at));
    start = at + 1;
  }
  return words;
}
