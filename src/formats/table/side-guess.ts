/** The first of two columns holds the sets, unless something says otherwise. Their headings may cast doubt on that. */
import type { Side } from '../types.js';
import { plain, usualSideOf } from './headings.js';
import type { Sheet } from './sheet.js';

/** Such a place may be a site too, but not beside a column of sites. */
const SERVED = /^(town|city|village|neighbou?rhood|district|zone|tract|area|region|household)(s|id|name)?$/;
const [ARRIVAL, DEPARTURE] = [/^(to|dest(ination)?|target)(id|name)?$/, /^(from|origin|source)(id|name)?$/];

/** A warning, if the sets are read from what is usually covered or reached. A matrix has no `item`. */
export function sideGuess(sheet: Sheet, key: number | undefined, item?: number): string | false {
  const { setColumn, elementColumn, graph, transpose } = sheet.options;
  if (key === undefined || transpose || (setColumn ?? elementColumn ?? graph) !== undefined) return false;
  const isUsually = (column: number, side: Side): boolean => usualSideOf(sheet.heading(column) ?? '') === side;
  const says = (column: number, words: RegExp): boolean => words.test(plain(sheet.heading(column) ?? ''));
  const isTurned =
    item === undefined
      ? isUsually(key, 'element')
      : ((isUsually(key, 'element') || says(key, SERVED)) && isUsually(item, 'set')) ||
        (says(key, ARRIVAL) && says(item, DEPARTURE));
  return (
    isTurned &&
    `${sheet.label(key)} is read as the sets; give --transpose if those are to be covered, and --set-column if not`
  );
}
