/** The writers that keep every name. */
import { OptionError } from '../../shared/errors.js';
import { elementsOf, setsOf } from '../../shared/matrix.js';
import { elementName, type Name, type Problem, setName } from '../../shared/problem.js';
import { guarded } from '../table/cells.js';
import { printable, quote } from '../words.js';

export function* writeJson(problem: Problem): Generator<string> {
  const literal = (name: Name): string => printable(JSON.stringify(name));
  const elements = Array.from({ length: problem.elementCount }, (_, index) => literal(elementName(problem, index)));
  yield '{\n  "sets": [';
  for (let set = 0; set < problem.setCount; set++) {
    const name = problem.setNames ? `"name": ${literal(problem.setNames[set])}, ` : '';
    let line = `${set > 0 ? ',' : ''}\n    {${name}"cost": ${problem.costs[set]}, "elements": [`;
    let comma = '';
    for (const element of elementsOf(problem, set)) {
      line += comma + elements[element];
      comma = ', ';
    }
    yield `${line}]}`;
  }
  yield '\n  ],\n  "elements": [';
  for (const [index, element] of elements.entries()) yield index > 0 ? `, ${element}` : element;
  yield ']\n}\n';
}

/** A line a pair, which needs no mark that a name might hold. An empty set or an uncoverable element stands alone. */
export function* writeCsv(problem: Problem): Generator<string> {
  const elements = Array.from({ length: problem.elementCount }, (_, index) => cellOf(elementName(problem, index)));
  yield 'set,element,cost\n';
  for (let set = 0; set < problem.setCount; set++) {
    const [before, after] = [`${cellOf(setName(problem, set))},`, `,${problem.costs[set]}\n`];
    const members = elementsOf(problem, set);
    if (members.length === 0) yield before + after;
    for (const element of members) yield before + elements[element] + after;
  }
  for (const [element, cell] of elements.entries()) if (setsOf(problem, element).length === 0) yield `,${cell},\n`;
}

/** Semicolons and tabs are quoted too, since a spreadsheet may part cells at them. */
function cellOf(name: Name): string {
  const text = guarded(String(name));
  if (/[\0\p{Surrogate}]/u.test(text)) throw new OptionError(`csv cannot hold the name ${quote(name)}; json can`);
  return /[",;|\t\r\n]|^[\s#]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
