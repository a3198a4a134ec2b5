/** A problem as an integer program, within what CPLEX's documentation allows and CBC reads. */
import { range } from '../../shared/indices.js';
import { elementsOf, setsOf } from '../../shared/matrix.js';
import type { Problem } from '../../shared/problem.js';
import { Labels, type NameRules } from './labels.js';
import type { OnLoss } from './losses.js';

/** HiGHS takes a line for the start of a section if its first word is one of those that may have an argument. */
const MPS_NAMES: NameRules = {
  format: 'mps',
  illegal: /[\s\p{C}]/gu,
  reserved: /^([$*']|([+-]|name|objsense|objname|qsection|qcmatrix|csection)$)/i,
};

/** Besides the keywords: HiGHS takes a name that starts with "inf" or "nan" for a number, and ";" for a comment. */
const LP_NAMES: NameRules = {
  format: 'lp',
  illegal: /[^\w!"#$%&(),.;?@'`{}~]/g,
  reserved:
    /^([\d.;]|inf|nan|(min|max)(imi[sz]e|imum)?$|(s\.t\.|st\.?|subject|such|bounds?|gen(erals?|cons)?|int(egers?)?|bin(ary|aries)?|semis?|sos[12]?|pwl(obj)?|scenario|end|free)$)/i,
};

const LP_WIDTH = 100;

/** Free MPS, with the fields where the fixed layout has them if they are short enough. */
export function* writeMps(problem: Problem, onLoss: OnLoss): Generator<string> {
  const { elementCount, setCount, costs, costOffset } = problem;
  const rows = new Labels('element', problem.elementNames, MPS_NAMES, onLoss);
  const columns = new Labels('set', problem.setNames, MPS_NAMES, onLoss);
  const objective = rows.claim('COST');
  const entry = (column: string, row: string, value: number): string =>
    `    ${column.padEnd(8)}  ${row.padEnd(8)}  ${value}\n`;
  // Without the word FREE, CBC cuts short names at the fixed layout's columns.
  yield `NAME          SETCOVER FREE\nROWS\n N  ${objective}\n`;
  for (let element = 0; element < elementCount; element++) yield ` G  ${rows.of(element)}\n`;
  yield "COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n";
  for (let set = 0; set < setCount; set++) {
    const column = columns.of(set);
    yield entry(column, objective, costs[set]);
    for (const element of elementsOf(problem, set)) yield entry(column, rows.of(element), 1);
  }
  yield "    MARKER    'MARKER'                 'INTEND'\nRHS\n";
  const [rhs, bound] = [rows.claim('RHS'), columns.claim('BOUND')];
  if (costOffset) yield entry(rhs, objective, -costOffset);
  for (let element = 0; element < elementCount; element++)
    yield entry(rhs, rows.of(element), timesOf(problem, element));
  yield 'BOUNDS\n';
  const fixed = fixedValues(problem);
  for (let set = 0; set < setCount; set++)
    yield ` ${fixed.has(set) ? 'FX' : 'UP'} ${entry(bound, columns.of(set), fixed.get(set) ?? 1).trimStart()}`;
  yield 'ENDATA\n';
}

export function* writeLp(problem: Problem, onLoss: OnLoss): Generator<string> {
  const { elementCount, setCount, costs, costOffset = 0 } = problem;
  const rows = new Labels('element', problem.elementNames, LP_NAMES, onLoss);
  const columns = new Labels('set', problem.setNames, LP_NAMES, onLoss);
  // Not every solver takes a bare constant, or a row with no column, so a fixed column stands in.
  const constant = costOffset !== 0 || setCount === 0 ? columns.claim('Constant') : undefined;
  yield `Minimize\n ${rows.claim('cost')}:`;
  yield* wrapped(setCount, (set) => `${set > 0 ? '+ ' : ''}${costs[set]} ${columns.of(set)}`);
  if (constant) yield ` ${costOffset < 0 ? '-' : '+'} ${Math.abs(costOffset)} ${constant}`;
  yield '\nSubject To\n';
  for (let element = 0; element < elementCount; element++) {
    const sets = setsOf(problem, element);
    yield ` ${rows.of(element)}:`;
    if (sets.length === 0) yield ` 0 ${constant ?? columns.of(0)}`;
    yield* wrapped(sets.length, (at) => `${at > 0 ? '+ ' : ''}${columns.of(sets[at])}`);
    yield ` >= ${timesOf(problem, element)}\n`;
  }
  const fixed = fixedValues(problem);
  if (constant || fixed.size > 0) yield 'Bounds\n';
  if (constant) yield ` ${constant} = 1\n`;
  for (const [set, value] of fixed) yield ` ${columns.of(set)} = ${value}\n`;
  // Some solvers let "Binaries" undo a bound.
  const [free, locked] = [range(0, setCount).filter((set) => !fixed.has(set)), [...fixed.keys()]];
  yield 'Binaries\n';
  yield* wrapped(free.length, (at) => columns.of(free[at]));
  if (locked.length > 0) yield '\nGenerals\n';
  yield* wrapped(locked.length, (at) => columns.of(locked[at]));
  yield '\nEnd\n';
}

function timesOf({ times }: Problem, element: number): number {
  return times && times[element] >= 0 ? times[element] : 1;
}

function fixedValues({ required = [], forbidden = [] }: Problem): Map<number, number> {
  return new Map([...required.map((set) => [set, 1] as const), ...forbidden.map((set) => [set, 0] as const)]);
}

/** Terms on as many lines as they need, the last of which is left open. */
function* wrapped(count: number, termAt: (index: number) => string): Generator<string> {
  let line = '';
  for (let index = 0; index < count; index++) {
    if (line.length > LP_WIDTH) {
      yield `${line}\n`;
      line = '';
    }
    line += ` ${termAt(index)}`;
  }
  yield line;
}
