import { counted, quote, quoteAll } from '../words.js';
import type { Plan } from './plan.js';
import { DELIMITERS } from './rows.js';
import type { Sheet } from './sheet.js';

/** Says what was made of a table: its layout, and what became of each column. */
export function notesOn(sheet: Sheet, plan: Plan, delimiter: string): string[] {
  const [line, item] = plan.transposed ? ['an element', 'sets'] : ['a set', 'elements'];
  const layouts = { pairs: 'a line a pair', records: `a line ${line}`, matrix: `a 0/1 matrix, a line ${line}` };
  const notes = [layouts[plan.layout]];
  if (delimiter !== ',') notes.push(`cells parted by ${DELIMITERS.get(delimiter)}`);
  if (sheet.titleRows > 0) notes.push(`${counted(sheet.titleRows, 'title line')} skipped`);
  if (sheet.hasUnits) notes.push('a line of units skipped');
  if (!sheet.header) notes.push('no header');
  if (plan.key !== undefined) notes.push(`${plan.transposed ? 'elements' : 'sets'} in ${sheet.label(plan.key)}`);
  if (plan.layout === 'pairs') notes.push(`${item} in ${sheet.label(plan.item)}`);
  if (plan.layout === 'records') {
    const parted = plan.spills
      ? ' and after'
      : `, parted by ${plan.separator && plan.separator !== ' ' ? quote(plan.separator) : 'spaces'}`;
    notes.push(`${item} in ${sheet.label(plan.item)}${parted}`);
  }
  if (plan.cost !== undefined) notes.push(`costs in ${sheet.label(plan.cost)}`);
  const used = new Set([plan.key, plan.cost, ...(plan.layout === 'matrix' ? plan.marks : [plan.item])]);
  const isSpill = (column: number): boolean =>
    plan.layout === 'records' && plan.spills && column > plan.item && !plan.skipped.includes(column);
  const unused = (sheet.header?.cells ?? []).filter((heading, at) => heading && !isSpill(at) && !used.has(at));
  if (unused.length > 0) notes.push(`${quoteAll(unused)} ignored`);
  return notes;
}
