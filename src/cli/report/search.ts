/** The second half of the page: how the run went. */
import { counted } from '../../formats/words.js';
import type { SolveResult } from '../../result.js';
import { STOPS } from '../solve/text.js';
import type { SearchData } from './data.js';
import { figure, html, type Markup } from './text.js';

interface Panel {
  /** What browser/search-charts.ts draws into. */
  readonly id: string;
  readonly heading: string;
  readonly caption: string;
  /** Whether there is more to see than a dot or a flat line. */
  readonly shows: (data: SearchData) => boolean;
}

const evolved = ({ schemas }: SearchData): boolean => schemas.length > 2 && schemas.some(({ open }) => open > 0);
const hadWorkers = ({ workers }: SearchData): boolean => workers.some(({ percent }) => percent > 0);

const PANELS: Panel[] = [
  {
    id: 'cost',
    heading: 'Best answer and bound',
    caption: 'The best answer and the proven bound close in on the optimum, which lies between them.',
    shows: (data) => hadWorkers(data) && (data.costs.length > 1 || data.bounds.length > 1),
  },
  {
    id: 'islands',
    heading: 'Each island’s best',
    caption: 'The best answer of each island after every epoch, over the best of the run.',
    shows: ({ islands }) => islands.some(({ costs }) => costs.length > 1),
  },
  {
    id: 'genes',
    heading: 'Gene frequency',
    caption: 'A line a gene, for a sample of those that the population held. Darkest is the schema.',
    shows: evolved,
  },
  {
    id: 'schema',
    heading: 'Schema and segments',
    caption: 'Genes that every member holds, and above them the open ones: a colour a segment.',
    shows: evolved,
  },
  {
    id: 'segments',
    heading: 'Segment sizes',
    caption: 'How many genes the segments held, over the sampled rounds.',
    shows: ({ segmentSizes }) => segmentSizes.filter((count) => count > 0).length > 1,
  },
  {
    id: 'workers',
    heading: 'How busy each worker was',
    caption: 'The share of its time that went into finished tasks.',
    shows: hadWorkers,
  },
];

export function searchPanels(data: SearchData): Markup[] {
  return PANELS.filter(({ shows }) => shows(data)).map(
    ({ id, heading, caption }) => html`<section id="${id}"><h2>${heading}</h2><p>${caption}</p></section>`,
  );
}

export function searchSummary(result: SolveResult, algorithm: string | undefined): Markup {
  const { stop, seconds, secondsToBest, seed, stats } = result;
  const time = (value: number): string => `${figure(value, value < 1 ? 2 : 3)} s`;
  const effort =
    stats.rounds > 0 &&
    `The ${algorithm} algorithm ran ${counted(stats.rounds, 'round')} and made ${figure(stats.offspring)} offspring.`;
  return html`<div id="search"><h2>The search</h2>
<p>${STOPS[stop]} after ${time(seconds)}. The answer was found at ${time(secondsToBest)} with seed ${seed}. ${effort}</p></div>`;
}
