import { createRequire } from 'node:module';
import * as Plot from '@observablehq/plot';
import { type Run, secondsOf } from '../job.js';
import { median } from '../statistics.js';
import { on, racesOf, timeOf, workerCounts } from './races.js';
import { CONTROL } from './studies.js';

const SEARCHES = [
  { flags: undefined, label: 'with the schema', colour: '#0b7a64' },
  { flags: CONTROL, label: `without (${CONTROL})`, colour: '#c2571a' },
];
const COLUMNS = 4;
const WIDTH = 880;
const ROW_HEIGHT = 230;

/** A point for each instance, search and number of workers. One that fell short stands where it was given up. */
function pointsOf(runs: readonly Run[]) {
  return racesOf(runs).flatMap(({ instance, references, chasers }, panel) =>
    SEARCHES.flatMap(({ flags, colour }) =>
      workerCounts(runs).flatMap((workers) => {
        const own = on([...references, ...chasers], workers, flags);
        const reached = timeOf(own) < Infinity;
        const seconds = reached ? timeOf(own) : median(own.map(secondsOf));
        const place = { instance, column: panel % COLUMNS, row: Math.floor(panel / COLUMNS) };
        return Number.isFinite(seconds) ? [{ ...place, colour, workers, seconds, reached }] : [];
      }),
    ),
  );
}

function caption(text: string, fill: string, x: number, y: number, size = 13): string {
  return `<text x="${x}" y="${y}" fill="${fill}" font-size="${size}" text-anchor="start">${text}</text>`;
}

/** Time to a cost against workers, as SVG. It draws the runs of the suite `cores` that have the commonest length. */
export function chartOf(all: readonly Run[]): string {
  const cores = all.filter(({ job }) => job.suite === 'cores');
  const lengths = cores.map(({ job }) => cores.filter((other) => other.job.limit === job.limit));
  const runs = lengths.sort((a, b) => b.length - a.length)[0] ?? [];
  const points = pointsOf(runs);
  if (points.length === 0) throw new Error('there is nothing to draw: run the suites cores and control first');
  const { JSDOM } = createRequire(import.meta.url)('jsdom');
  const at = { x: 'workers', y: 'seconds', fx: 'column', fy: 'row', stroke: 'colour' };
  const [reached, short] = [true, false].map((value) => points.filter((point) => point.reached === value));
  const title = Plot.selectFirst({ fx: 'column', fy: 'row', text: 'instance', frameAnchor: 'top', dy: -15 } as const);
  const svg = Plot.plot({
    document: new JSDOM().window.document,
    width: WIDTH,
    height: 130 + ROW_HEIGHT * (1 + Math.max(...points.map(({ row }) => row))),
    marginTop: 95,
    marginBottom: 42,
    marginLeft: 55,
    style: { background: 'white', color: '#222', fontSize: '12px' },
    x: { type: 'log', inset: 12 },
    y: { type: 'log', tickFormat: '~g', label: 'seconds', labelAnchor: 'center', grid: true, inset: 12 },
    fx: { axis: null },
    fy: { axis: null, padding: 0.15 },
    color: { type: 'identity' },
    marks: [
      Plot.axisX(workerCounts(runs), { text: String, label: 'simulated workers' }),
      Plot.line(reached, { ...at, z: 'colour', strokeWidth: 2 }),
      Plot.dot(reached, { ...at, fill: 'colour' }),
      Plot.dot(short, { ...at, symbol: 'triangle', r: 4 }),
      Plot.text(points, title),
    ],
  });
  const captions = [
    caption(`Time to the cost that one worker has after ${runs[0].job.limit} s (simulated)`, '#222', 12, 24, 16),
    ...SEARCHES.map(({ label, colour }, i) => caption(`● ${label}`, colour, 12 + 150 * i, 48)),
    short.length > 0 ? caption('△ not reached by then', '#555', 360, 48) : '',
  ];
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML.replace(/<\/svg>$/, `${captions.join('')}</svg>`)}\n`;
}
