/** The ways to read a table as a line a pair or a line a set, each with the signs for it. */
import { type Candidate, HINT, PROOF, SIGN, weigh } from '../compete.js';
import { leadingNumber, namesStandApart, numbersOf, repeatShare, startWithNames } from '../evidence.js';
import { isMeasured } from '../options.js';
import { isAmount, isQuantity } from './amounts.js';
import { goesOnFrom, layoutOfItems, listsIn, numberOf } from './items.js';
import type { Draft } from './layout.js';
import type { Sheet } from './sheet.js';
import { sideGuess } from './side-guess.js';
import { valuedDrafts } from './valued-drafts.js';

const MOST_KEYS = 12;

/** A use for the columns that name a line, its items and its cost. */
interface Uses {
  readonly key: number | undefined;
  readonly item: number;
  readonly transposed: boolean;
  readonly cost?: number;
  readonly evidence: number;
}

export function lineDrafts(sheet: Sheet, columns: readonly number[], costs: readonly Candidate<number>[]): Draft[] {
  const valued = valuedDrafts(sheet, columns, costs);
  if (valued.length > 0) return valued;
  const free = columns.filter((column) => !costs.some(({ reading }) => reading === column));
  return usesOf(sheet, free, costs.length > 0).flatMap(({ key, item, transposed, cost, evidence }) =>
    (costs.length > 0 ? costs : [{ reading: cost, evidence: 0 }]).map((priced) => {
      const { reading, warnings } = layoutOfItems(sheet, { key, item, transposed, cost: priced.reading });
      const guesses = [...warnings, !transposed && sideGuess(sheet, key, item)];
      return { reading, evidence: evidence + priced.evidence, guesses };
    }),
  );
}

/** A reading may leave columns of names out only if a flag or a heading says which one holds the items. */
function usesOf(sheet: Sheet, free: readonly number[], hasCosts: boolean): Uses[] {
  const [sets, elements] = (['set', 'element'] as const).map((side) =>
    sheet.holding(side, free).filter((column, at, all) => at === 0 || !goesOnFrom(sheet, all[0], column)),
  );
  if (sets.length > 0 && elements.length > 0)
    return sets.flatMap((set) => elements.map((element) => headedUses(sheet, set, element)));
  if (isMeasured(sheet.options)) return [];
  const endsInSets = free.length > 1 && sheet.role(sets[0]) === 'sets' && sets[0] === free.at(-1);
  const transposed = sheet.options.transpose || endsInSets;
  const [keys, items] = transposed ? [elements, sets] : [sets, elements];
  if (items.length > 0) return items.flatMap((item) => keyedUses(sheet, free, item, transposed));
  return (keys.length > 0 ? keys : free.slice(0, 1)).flatMap((key) => {
    const others = free.filter((column) => column !== key);
    const [item, ...more] = others;
    if (item === undefined) return [];
    const isVouched = keys.length > 0 || hasCosts;
    const goOn = more.every((column) => goesOnFrom(sheet, item, column));
    const usesAll = goOn && (more.length === 0 || sheet.header || isVouched || namesRecords(sheet, key));
    const mayHoldCosts = more.length > 0 && !sheet.header && !hasCosts && !transposed;
    return [
      ...(usesAll ? [{ key, item, transposed, evidence: singularEvidence(sheet, key) }] : []),
      ...(more.length === 0 && keys.length === 0 && sheet.header ? namesLast(sheet, key, item, transposed) : []),
      ...(mayHoldCosts ? costedUses(sheet, key, others) : []),
    ];
  });
}

/** The names of the lines usually come first, but not if those cells are lists and the others a word of their own. */
function namesLast(sheet: Sheet, item: number, key: number, transposed: boolean): Uses[] {
  const cells = sheet.cells(key);
  if (repeatShare(cells) > 0 || listsIn(sheet, key).evidence > 0 || repeatShare(sheet.cells(item)) > 0.25) return [];
  return [{ key, item, transposed, evidence: listsIn(sheet, item).evidence - 2 * SIGN - HINT }];
}

/** "set" and "element" count for more than "sets" and "members". */
function singularEvidence(sheet: Sheet, ...columns: number[]): number {
  return SIGN * columns.filter((column) => numberOf(sheet, column) === 'singular').length;
}

/** With --transpose the first of the two columns holds the elements, unless a flag says otherwise. */
function headedUses(sheet: Sheet, set: number, element: number): Uses {
  const { setColumn, elementColumn, transpose = false } = sheet.options;
  const evidence = singularEvidence(sheet, set, element);
  if (element < set && (transpose || sheet.role(set) === 'sets'))
    return { key: element, item: set, transposed: true, evidence };
  const transposed = transpose && setColumn === undefined && elementColumn === undefined;
  return { key: set, item: element, transposed, evidence };
}

/** The items are known, and any other column may name the lines. */
function keyedUses(sheet: Sheet, free: readonly number[], item: number, transposed: boolean): Uses[] {
  const others = free.filter((column) => column !== item);
  const names = others.filter((column) => sheet.role(column) === 'name');
  const keys = [...new Set([...names, ...others.slice(0, MOST_KEYS)])].filter((key) => sheet.role(key) !== 'elements');
  if (others.length === 0) return [{ key: undefined, item, transposed, evidence: 0 }];
  const isId = (key: number): boolean =>
    /id/i.test(sheet.heading(key) ?? '') && names.every((name) => sheet.belongsTo(key, name));
  return keys.map((key) => {
    const evidence = weigh(
      [PROOF, names.includes(key)],
      [SIGN, names.includes(key) && isId(key)],
      [2 * SIGN + HINT, key < item],
      [-SIGN, sheet.heading(key) === '' && sheet.filled(key).every(isQuantity)],
      [-SIGN - HINT, sheet.header && !names.includes(key) && sheet.filled(key).every(isQuantity)],
    );
    return { key, item, transposed, evidence: evidence + singularEvidence(sheet, item) };
  });
}

/** With no header, the costs may stand after the name or, in three columns, last. Something must set them apart. */
function costedUses(sheet: Sheet, key: number, [second, third, ...more]: readonly number[]): Uses[] {
  const [isSecond, isThird] = [holdsCosts(sheet, second, key), more.length === 0 && holdsCosts(sheet, third, key)];
  const precedeWords = (): boolean => sheet.filled(third).some((cell) => !/^[\d.]+$/.test(cell));
  const before = weigh([2 * SIGN, isSecond && (precedeWords() || startsWithCosts(sheet, key, second))]);
  const last = weigh([2 * SIGN, isThird && !isSecond], [3 * SIGN, isThird && repeatShare(sheet.cells(key)) > 0]);
  return [
    { key, item: third, cost: second, transposed: false, evidence: before },
    { key, item: second, cost: third, transposed: false, evidence: last },
  ].filter(({ evidence }) => evidence > 0);
}

/** Whether a column holds amounts, and just one for each name in column `key`. One slip is left for the reader. */
function holdsCosts(sheet: Sheet, column: number, key: number): boolean {
  const cells = sheet.filled(column);
  return cells.length > 0.75 * sheet.body.length && cells.every(isAmount) && sheet.clashes(column, key) <= 1;
}

/** Whether, in lines of a name and then numbers, the first number is unlike the others. */
function startsWithCosts({ body }: Sheet, key: number, column: number): boolean {
  const numbers = numbersOf(body.map(({ cells }) => cells.slice(column).filter(Boolean)));
  return numbers !== undefined && !body.some(({ cells }) => isAmount(cells[key])) && leadingNumber(numbers) === 'cost';
}

/** Whether each line has a name of its own, and then nothing but elements that the lines share. */
function namesRecords({ body }: Sheet, key: number): boolean {
  const lines = body.map(({ cells }) => cells.slice(key).filter(Boolean));
  if (!startWithNames(lines) || !namesStandApart(lines) || lines.some(([name]) => isAmount(name))) return false;
  const numbers = numbersOf(lines.map((cells) => cells.slice(1)));
  if (numbers) return leadingNumber(numbers) === 'element';
  return lines.filter(([, second = '']) => isQuantity(second)).length <= lines.length / 2;
}
