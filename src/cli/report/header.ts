/** The top of the page: the answer in one sentence, how sure it is, and what was doubtful. */
import { counted } from '../../formats/words.js';
import type { Answer } from '../solve/answer.js';
import { percent, shareOf } from '../wording.js';
import { figure, html, label, type Markup } from './text.js';

const WARNINGS_SHOWN = 20;
const LONGEST_WARNING = 600;

function headline(answer: Answer): Markup {
  const { problem, result } = answer;
  const { covered, total } = result;
  const count = result.indices.length;
  const elements = counted(problem.elementCount, 'element');
  let reach = html`<b>${problem.elementCount === 1 ? 'the only element' : `all ${elements}`}</b>`;
  if (result.uncovered.length > 0) {
    reach = answer.isWeighted
      ? html`<b>${shareOf(covered, total)}</b> of the weight (${figure(covered)} of ${figure(total)})`
      : html`<b>${figure(problem.elementCount - result.uncovered.length)}</b> of ${elements}`;
  }
  const price = result.cost !== count && html` at a cost of <b>${figure(result.cost)}</b>`;
  return html`<b>${counted(count, 'set')}</b> ${count === 1 ? 'covers' : 'cover'} ${reach}${price}`;
}

function question({ asked, problem, isWeighted, needsMany }: Answer): string {
  const { times, share, budget, maxSets, unicost } = asked;
  const whole = isWeighted ? 'weight' : 'elements';
  if (maxSets !== undefined) return `to cover the most ${whole} with at most ${counted(maxSets, 'set')}`;
  if (budget !== undefined) return `to cover the most ${whole} with a budget of ${figure(budget)}`;
  const often = !needsMany ? '' : problem.times ? ' as often as it asks' : ` ${times} times`;
  const reach = share === undefined ? `every element${often}` : `${figure(share)}% of the ${whole}`;
  return `the ${unicost ? 'fewest' : 'cheapest'} sets that cover ${reach}`;
}

function verdict({ result: { status, gap, lowerBound, upperBound } }: Answer): Markup {
  if (status === 'optimal') return html`<span class="badge proven">Proven optimal</span>`;
  if (upperBound === undefined && lowerBound === 0) return html`<span class="badge">Not proven optimal</span>`;
  const bound =
    upperBound === undefined
      ? `None can cost less than ${figure(lowerBound, 9)}.`
      : `None can cover more than ${figure(upperBound, 9)}.`;
  return html`<span class="badge">Gap of ${percent(gap)}</span> A better answer may exist. ${bound}`;
}

function warnings({ result: { warnings } }: Answer): Markup | false {
  const items = warnings.slice(0, WARNINGS_SHOWN).map((text) => html`<li>${label(text, LONGEST_WARNING)}</li>`);
  const more = warnings.length > items.length && html`<li>and ${figure(warnings.length - items.length)} more</li>`;
  const heading = counted(warnings.length, 'warning');
  return warnings.length > 0 && html`<aside id="warnings"><h2>${heading}</h2><ul>${items}${more}</ul></aside>`;
}

export function header(title: string, answer: Answer): Markup {
  const { elementCount, setCount } = answer.problem;
  return html`<header>
<p class="source"><b>${label(title)}</b> · ${counted(elementCount, 'element')} · ${counted(setCount, 'set')} · goal: ${question(answer)}</p>
<h1>${headline(answer)}</h1>
<p class="verdict">${verdict(answer)}</p>
</header>
${warnings(answer)}`;
}
