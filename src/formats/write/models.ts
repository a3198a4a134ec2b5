/** A problem as an integer program, within what CPLEX's documentation allows and CBC reads. */
import { elementsOf, setsOf } from '../../shared/matrix.js';
import type { Problem } from '../../shared/problem.js';
import { Labels, type NameRules, type OnLoss } from './labels.js';

const MPS_NAMES: NameRules = { format: 'mps', illegal: /[\s\p{C}]/gu, reserved: /^([$*']|[+-]$)/ };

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
  for (let element = 0; element < elementCount; element++) yield entry(rhs, rows.of(element), 1);
  yield 'BOUNDS\n';
  for (let set = 0; set < setCount; set++) yield ` UP ${entry(bound, columns.of(set), 1).trimStart()}`;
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
    yield ' >= 1\n';
  }
  if (constant) yield `Bounds\n ${constant} = 1\n`;
  yield 'Binaries\n';
  yield* wrapped(setCount, (set) => columns.of(set));
  yield '\nEnd\n';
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
