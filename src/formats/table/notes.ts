/** Says what was made of a table, and what is doubtful about that. */
import type { Omission } from '../compete.js';
import { MEASURE_FLAGS } from '../evidence.js';
import { isMeasured, namedColumns } from '../options.js';
import { counted, quote } from '../words.js';
import { isQuantity } from './amounts.js';
import { areMarks, isPlaceholder } from './cells.js';
import type { AttributeColumn, Meaning } from './columns.js';
import { DELIMITERS } from './delimiter.js';
import { isIdentifier } from './headings.js';
import { goesOnFrom } from './items.js';
import type { Layout } from './layout.js';
import type { Grid } from './rows.js';
import type { Sheet } from './sheet.js';

const MOST_NAMED = 12;

const CONTENTS: Record<Meaning, string> = {
  cost: 'costs',
  required: 'required sets',
  forbidden: 'forbidden sets',
  existing: 'existing sets',
  status: 'statuses',
  radius: 'radii',
  weight: 'weights',
  times: 'times',
  lon: 'longitudes',
  lat: 'latitudes',
  x: 'x',
  y: 'y',
};

/** The layout, and the columns that make it. */
export function notesOn(sheet: Sheet, plan: Layout, grid: Grid): string[] {
  const [line, item] = plan.transposed ? ['an element', 'sets'] : ['a set', 'elements'];
  const matrix = isMeasured(sheet.options) ? 'a matrix of numbers' : 'a 0/1 matrix';
  const layouts = { pairs: 'a line a pair', records: `a line ${line}`, matrix: `${matrix}, a line ${line}` };
  const notes = [layouts[plan.kind], ...frameNotes(sheet, grid)];
  if (plan.key !== undefined) notes.push(`${plan.transposed ? 'elements' : 'sets'} in ${sheet.label(plan.key)}`);
  if (plan.kind === 'pairs') notes.push(`${item} in ${sheet.label(plan.item)}`);
  if (plan.kind === 'pairs' && plan.value !== undefined) notes.push(`${sheet.label(plan.value)} says which pairs hold`);
  if (plan.kind === 'records') {
    const parted = plan.spills
      ? ' and after'
      : `, parted by ${plan.separator && plan.separator !== ' ' ? quote(plan.separator) : 'spaces'}`;
    notes.push(`${item} in ${sheet.label(plan.item)}${parted}`);
  }
  return notes;
}

export function frameNotes(sheet: Sheet, { delimiter }: Grid): string[] {
  const notes = delimiter === ',' || delimiter === '' ? [] : [`cells parted by ${DELIMITERS.get(delimiter)}`];
  if (sheet.titles.length > 0) notes.push(`${counted(sheet.titles.length, 'title line')} skipped`);
  if (sheet.hasUnits) notes.push('a line of units skipped');
  if (!sheet.header) notes.push('no header');
  return notes;
}

/** What became of the other columns. */
export function columnNotes(
  sheet: Sheet,
  attributes: readonly AttributeColumn[],
  isUsed: (column: number) => boolean,
): string[] {
  return attributeNotes(
    sheet,
    attributes,
    unusedColumns(sheet, isUsed).map((column) => nameOf(sheet, column)),
  );
}

export function attributeNotes(
  sheet: Sheet,
  attributes: readonly AttributeColumn[],
  ignored: readonly string[],
): string[] {
  const notes = attributes.map(({ column, meaning }) => `${CONTENTS[meaning]} in ${sheet.label(column)}`);
  const more = ignored.length > MOST_NAMED ? ` and ${ignored.length - MOST_NAMED} more` : '';
  return ignored.length > 0 ? [...notes, `${ignored.slice(0, MOST_NAMED).join(', ')}${more} ignored`] : notes;
}

function unusedColumns(sheet: Sheet, isUsed: (column: number) => boolean): number[] {
  const columns = Array.from({ length: sheet.width }, (_, column) => column);
  return columns.filter((column) => !isUsed(column) && (sheet.heading(column) || sheet.filled(column).length > 0));
}

function nameOf(sheet: Sheet, column: number): string {
  const heading = sheet.heading(column);
  return heading ? quote(heading) : `column ${column + 1}`;
}

/** Every column that a layout does not use. */
export function omissionsOf(sheet: Sheet, layout: Layout, isUsed: (column: number) => boolean): Omission[] {
  const { setColumn, elementColumn } = sheet.options;
  const adviceOn = (column: number): string => {
    const flag = `--cost-column if it holds costs`;
    if (layout.kind !== 'pairs') return layout.transposed ? '--weight-column or --times-column' : flag;
    if (sheet.topic(column) === 'demand') return '--weight-column or --times-column';
    if (isMeasured(sheet.options)) return `${flag}, --distance-column if it is the one to test`;
    if (sheet.topic(column) === 'distance') return '--radius to say how far a set reaches';
    return `${flag}, --distance-column with ${MEASURE_FLAGS}`;
  };
  const mayHoldItems = (column: number): boolean =>
    layout.kind !== 'matrix' &&
    (layout.transposed ? setColumn : elementColumn) === undefined &&
    ((column > layout.item && goesOnFrom(sheet, layout.item, column)) ||
      /^(set|element)/.test(sheet.role(column) ?? ''));
  const open = new Set(sheet.columns);
  const warningOn = (column: number): string | undefined =>
    unusedWarning(sheet, column, adviceOn) ??
    (mayHoldItems(column) && sheet.filled(column).length > 0
      ? `${sheet.label(column)} may hold sets or elements and is not used; give --set-column and --element-column, or --ignore-column`
      : undefined);
  return unusedColumns(sheet, isUsed).map((column) => ({
    name: nameOf(sheet, column),
    warning: open.has(column) ? warningOn(column) : undefined,
  }));
}

export function unusedWarnings(
  sheet: Sheet,
  isUsed: (column: number) => boolean,
  adviceOn: (column: number) => string,
): string[] {
  return sheet.columns.flatMap((column) => (isUsed(column) ? [] : (unusedWarning(sheet, column, adviceOn) ?? [])));
}

/** Numbers, or yes and no, are there for a reason, unless they only tell the lines apart. */
function unusedWarning(sheet: Sheet, column: number, adviceOn: (column: number) => string): string | undefined {
  const heading = sheet.heading(column) ?? '?';
  if (isIdentifier(heading) || /address|street|phone/i.test(heading)) return undefined;
  const cells = sheet.filled(column).filter((cell) => !isPlaceholder(cell));
  const holds = cells.filter(isQuantity).length > cells.length / 2 ? 'numbers' : areMarks(cells, 1) && 'yes and no';
  if (cells.length === 0 || !holds) return undefined;
  const advice = holds === 'numbers' ? `give ${adviceOn(column)}` : 'head it "required", "forbidden" or "covered"';
  return `${sheet.label(column)} holds ${holds} and is not used; ${advice}, or give --ignore-column`;
}

/** What is doubtful whatever the layout: where the data starts, and a flag that fits several columns. */
export function frameWarnings(sheet: Sheet): string[] {
  const twins = namedColumns(sheet.options)
    .map((name) => sheet.findAll(name))
    .filter(([first, ...others]) => others.some((other) => !sheet.areAlike(first, other)))
    .map(([first, other]) => `${sheet.label(first)} is read; for ${sheet.label(other)}, give the flag ${other + 1}`);
  return [...sheet.doubts, ...twins];
}

/** All the flags that a table of numbers may need. */
export function measureAdvice({ options }: Sheet): string {
  return `give ${MEASURE_FLAGS}${options.transpose ? '' : ', with --transpose if the lines are to be covered'}`;
}
