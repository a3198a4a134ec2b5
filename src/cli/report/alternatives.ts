/** The alternatives side by side: a column for each, and a row for each set on which they differ. */
import { setCounts } from '../../coordinator/alternatives/frequency.js';
import { counted } from '../../formats/words.js';
import { setName } from '../../shared/problem.js';
import { alternativesVerdict, commonSetsVerdict } from '../solve/alternatives.js';
import type { Answer } from '../solve/answer.js';
import { shareOf } from '../wording.js';
import { barWidth, figure, firstNames, html, type Markup, rowName } from './text.js';

const COLUMNS = 12;
const ROWS = 200;
const COMMON_NAMED = 30;

export function alternativesPanel(answer: Answer): Markup | false {
  const { problem, result } = answer;
  const { alternatives } = result;
  if (!alternatives) return false;
  const start = html`<section id="alternatives" class="wide"><h2>Alternatives</h2><p>${alternativesVerdict(answer)}</p>`;
  if (alternatives.length === 1) return html`${start}</section>`;

  const counts = setCounts(alternatives.map(({ indices }) => indices));
  const common = counts.filter(({ count }) => count === alternatives.length);
  const open = counts.slice(common.length);
  const names = firstNames(common, ({ set }) => setName(problem, set), COMMON_NAMED);
  const schema =
    common.length === 0
      ? html`<b>No set is in all of them.</b>`
      : html`<b>All of them hold ${counted(common.length, 'set')}</b>, ${commonSetsVerdict(answer, common.length)}: ${names}.`;
  const cuts = [
    alternatives.length > COLUMNS && `the first ${COLUMNS} answers`,
    open.length > ROWS && `the ${ROWS} most common of the ${figure(open.length)} sets that vary`,
  ].filter(Boolean);
  const more = cuts.length > 0 && html`<p>Shown are ${cuts.join(' and ')}. <code>--json</code> has them all.</p>`;
  return html`${start}<p class="schema">${schema}</p><div class="scroll">${table(answer, open.slice(0, ROWS))}</div>${more}</section>`;
}

function table({ problem, result, maximises }: Answer, rows: { set: number; count: number }[]): Markup {
  const { alternatives = [] } = result;
  const shown = alternatives.slice(0, COLUMNS);
  const held = shown.map(({ indices }) => new Set(indices));
  const heads = shown.map(
    ({ cost, covered }, i) =>
      html`<th>${i === 0 ? 'chosen' : i + 1}<b>${figure(maximises ? covered : cost, 8)}</b></th>`,
  );
  const lines = rows.map(
    ({ set, count }) => html`<tr data-set="${set}">${rowName(setName(problem, set))}
<td class="number">${shareOf(count, alternatives.length)}</td>
<td class="bar"><i style="width:${barWidth(count, alternatives.length)}%"></i></td>
${held.map((sets) => html`<td>${sets.has(set) && '●'}</td>`)}</tr>`,
  );
  return html`<table><thead><tr><th>sets that vary</th><th class="number">frequency</th>
<th class="number">answer<b>${maximises ? 'covers' : 'cost'}</b></th>${heads}</tr></thead><tbody>${lines}</tbody></table>`;
}
