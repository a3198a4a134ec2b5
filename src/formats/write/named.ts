/** The writers that keep every name. */
import { OptionError } from '../../shared/errors.js';
import { elementsOf, setsOf } from '../../shared/matrix.js';
import { elementName, type Name, type Problem, setName } from '../../shared/problem.js';
import { guarded } from '../table/cells.js';
import { printable, quote } from '../words.js';

export function* writeJson(problem: Problem): Generator<string> {
  const literal = (name: Name): string => printable(JSON.stringify(name));
  const elements = Array.from({ length: problem.elementCount }, (_, index) => literal(elementName(problem, index)));
  const locks = locksOf(problem);
  yield '{\n  "sets": [';
  for (let set = 0; set < problem.setCount; set++) {
    const name = problem.setNames ? `"name": ${literal(problem.setNames[set])}, ` : '';
    let line = `${set > 0 ? ',' : ''}\n    {${name}"cost": ${problem.costs[set]}${locks.has(set) ? `, "${locks.get(set)}": true` : ''}${placeOf(problem, 'sets', set)}, "elements": [`;
    let comma = '';
    for (const element of elementsOf(problem, set)) {
      line += comma + elements[element];
      comma = ', ';
    }
    yield `${line}]}`;
  }
  yield '\n  ],\n  "elements": [';
  const { weights, times } = problem;
  for (const [index, element] of elements.entries()) {
    const fields = `${weights ? `, "weight": ${weights[index]}` : ''}${times && times[index] >= 0 ? `, "times": ${times[index]}` : ''}${placeOf(problem, 'elements', index)}`;
    yield `${index > 0 ? ', ' : ''}${fields ? `{"name": ${element}${fields}}` : element}`;
  }
  yield ']\n}\n';
}

function locksOf({ required = [], forbidden = [] }: Problem): Map<number, string> {
  return new Map([
    ...required.map((set) => [set, 'required'] as const),
    ...forbidden.map((set) => [set, 'forbidden'] as const),
  ]);
}

function placeOf({ places }: Problem, side: 'sets' | 'elements', index: number): string {
  const [x, y] = places?.[side]?.subarray(2 * index, 2 * index + 2) ?? [];
  if (!Number.isFinite(x + y)) return '';
  return places?.geographic ? `, "lon": ${x}, "lat": ${y}` : `, "x": ${x}, "y": ${y}`;
}

/** A line a pair, which needs no mark that a name might hold. An empty set or an uncoverable element stands alone. */
export function* writeCsv(problem: Problem): Generator<string> {
  const { weights, times } = problem;
  const locks = locksOf(problem);
  const elements = Array.from({ length: problem.elementCount }, (_, index) => cellOf(elementName(problem, index)));
  const lockCell = (lock = ''): string => (locks.size > 0 ? `,${lock}` : '');
  const lineEnd = (element = -1): string =>
    `${weights ? `,${weights[element] ?? ''}` : ''}${times ? `,${times[element] >= 0 ? times[element] : ''}` : ''}\n`;
  yield `set,element,cost${lockCell('lock')}${weights ? ',element weight' : ''}${times ? ',times' : ''}\n`;
  for (let set = 0; set < problem.setCount; set++) {
    const [before, after] = [`${cellOf(setName(problem, set))},`, `,${problem.costs[set]}${lockCell(locks.get(set))}`];
    const members = elementsOf(problem, set);
    if (members.length === 0) yield before + after + lineEnd();
    for (const element of members) yield before + elements[element] + after + lineEnd(element);
  }
  for (const [element, cell] of elements.entries())
    if (setsOf(problem, element).length === 0) yield `,${cell},${lockCell()}${lineEnd(element)}`;
}

/** Semicolons and tabs are quoted too, since a spreadsheet may part cells at them. */
function cellOf(name: Name): string {
  const text = guarded(String(name));
  if (/[\0\p{Surrogate}]/u.test(text)) throw new OptionError(`csv cannot hold the name ${quote(name)}; json can`);
  return /[",;|\t\r\n]|^[\s#]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
