/** The chosen sets, the elements that they leave out, and which of them serve each element. */
import { counted } from '../../formats/words.js';
import { range } from '../../shared/indices.js';
import { elementsOf, setsOf } from '../../shared/matrix.js';
import { elementName, setName } from '../../shared/problem.js';
import type { Answer } from '../solve/answer.js';
import { shareOf } from '../wording.js';
import { barWidth, figure, firstNames, html, label, type Markup, rowName } from './text.js';

const SETS_LISTED = 300;
const ELEMENTS_LISTED = 100;
const ASSIGNMENTS_LISTED = 500;
const LOSSES_NAMED = 3;
const LONGEST_ELEMENT = 28;

/** A chosen set, and the weight that would be lost without it. */
export interface SetRow {
  readonly set: number;
  readonly loss: number;
}

/** The sets that the page names: those that would be missed most. */
export function listedSets(answer: Answer): SetRow[] {
  const rows = answer.result.indices.map((set) => ({ set, loss: answer.weightOfAll(answer.lostWithout(set)) }));
  return rows.sort((a, b) => b.loss - a.loss).slice(0, SETS_LISTED);
}

function heaviestFirst(answer: Answer, elements: Int32Array): Int32Array {
  return answer.isWeighted
    ? elements.sort((a, b) => answer.weightOf(b) - answer.weightOf(a) || a - b)
    : elements.sort();
}

function bar(value: number, most: number): Markup {
  return html`<td class="number">${figure(value)}</td><td class="bar"><i style="width:${barWidth(value, most)}%"></i></td>`;
}

export function setsPanel(answer: Answer, rows: SetRow[]): Markup {
  const { problem, result } = answer;
  const hasCosts = result.indices.some((set) => answer.costOf(set) !== 1);
  const nameOf = (element: number) => elementName(problem, element);
  const lines = rows.map(({ set, loss }) => {
    const lost = firstNames(heaviestFirst(answer, answer.lostWithout(set)), nameOf, LOSSES_NAMED, LONGEST_ELEMENT);
    return html`<tr data-set="${set}">${rowName(setName(problem, set))}
${hasCosts && html`<td class="number">${figure(answer.costOf(set))}</td>`}
<td class="number">${figure(answer.weightOfAll(elementsOf(problem, set)))}</td>${bar(loss, rows[0].loss)}
<td class="names" title="${lost}">${lost}</td></tr>`;
  });
  const heading = answer.needsMany ? 'Short without it' : 'Only it covers';
  const lost = answer.isWeighted ? 'the weight' : 'the elements';
  const more =
    result.indices.length > rows.length &&
    html`<p>These are the first ${rows.length} of ${figure(result.indices.length)}. <code>--output</code> writes them all.</p>`;
  const table = html`<div class="scroll"><table><thead><tr><th>set</th>${hasCosts && html`<th class="number">cost</th>`}
<th class="number">covers</th><th colspan="3" class="loss">${heading.toLowerCase()}</th></tr></thead><tbody>${lines}</tbody></table></div>`;
  return html`<section id="sets"><h2>The chosen sets</h2>
<p>${rows.length > 0 ? `“${heading}” counts ${lost} that would be lost without the set.` : 'No set is chosen.'}</p>
${rows.length > 0 && table}${more}</section>`;
}

export function leftOutPanel(answer: Answer): Markup | false {
  const { problem, isWeighted } = answer;
  const all = range(0, problem.elementCount);
  const left = heaviestFirst(
    answer,
    all.filter((element) => !answer.isCovered(element)),
  );
  if (left.length === 0) return false;
  const lines = Array.from(left.subarray(0, ELEMENTS_LISTED), (element) => {
    const holders = firstNames(setsOf(problem, element), (set) => setName(problem, set), 3, LONGEST_ELEMENT);
    return html`<tr>${rowName(elementName(problem, element))}
${isWeighted && bar(answer.weightOf(element), answer.weightOf(left[0]))}<td class="names">${holders || 'no set'}</td></tr>`;
  });
  const weight = answer.weightOfAll(left);
  const share = shareOf(weight, answer.weightOfAll(all));
  const size = isWeighted ? ` with a weight of ${figure(weight)}, or ${share} of the whole` : `, or ${share} of all`;
  const part = left.length > lines.length && ` These are the ${isWeighted ? 'heaviest' : 'first'} ${lines.length}.`;
  return html`<section id="left-out"><h2>Left out</h2><p>${counted(left.length, 'element')}${size}.${part}</p>
<div class="scroll"><table><thead><tr><th>element</th>${isWeighted && html`<th class="number">weight</th><th></th>`}
<th class="names">lies in</th></tr></thead><tbody>${lines}</tbody></table></div></section>`;
}

export function assignmentPanel({ result: { assignment } }: Answer): Markup | false {
  if (!assignment) return false;
  const lines = assignment.slice(0, ASSIGNMENTS_LISTED).map(({ element, sets }) => {
    const names = firstNames(sets, (name) => name, 4, LONGEST_ELEMENT);
    return html`<tr><th>${label(element, LONGEST_ELEMENT)}</th><td class="names">${names || 'none'}</td></tr>`;
  });
  const more =
    assignment.length > lines.length &&
    html`<p>These are the first ${lines.length} of ${figure(assignment.length)}. <code>--json</code> has them all.</p>`;
  return html`<section id="assignment"><h2>The chosen sets of each element</h2><div class="scroll"><table>
<thead><tr><th>element</th><th class="names">sets</th></tr></thead><tbody>${lines}</tbody></table></div>${more}</section>`;
}
