/** Draws coverage against cost. It runs in the browser. */
import type * as Library from '@observablehq/plot';
import type { CurveData, CurvePoint } from '../data.js';

declare const Plot: typeof Library;
declare const document: { getElementById(id: string): { append(child: unknown): void } };

const BLUE = '#2563c9';
/** With more points than this, dots would merge into a thick line. */
const DOTTED = 60;

export function drawCurve({ points, by, isWeighted }: CurveData): void {
  const figure = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 9 });
  const title = (point: CurvePoint): string =>
    `${figure(point.sets)} of the sets, up to ${point.name}\ncost ${figure(point.cost)}\ncover ${point.share}`;
  const at = { x: by, y: 'percent' };
  const line = [{ sets: 0, cost: Math.min(0, points[0].cost), percent: 0 }, ...points];
  const chart = Plot.plot({
    width: 580,
    height: 290,
    marginLeft: 46,
    marginRight: 24,
    marginTop: 30,
    marginBottom: 40,
    style: { fontSize: '13px', fontFamily: 'inherit', overflow: 'visible' },
    x: { label: by, ticks: 6, tickFormat: (x) => (by === 'cost' || Number.isInteger(x) ? figure(x) : '') },
    y: {
      domain: [0, 100],
      label: `${isWeighted ? 'weight' : 'elements'} covered`,
      grid: true,
      ticks: 5,
      tickFormat: (percent) => `${percent}%`,
    },
    marks: [
      Plot.areaY(line, { ...at, fill: BLUE, fillOpacity: 0.08 }),
      Plot.line(line, { ...at, stroke: BLUE, strokeWidth: 2.5 }),
      Plot.dot(points.length > DOTTED ? points.slice(-1) : points, { ...at, r: 4, fill: BLUE, stroke: 'white' }),
      Plot.text(points.slice(-1), { ...at, text: 'share', dy: -13, fill: BLUE, fontWeight: 600 }),
      Plot.tip(points, Plot.pointerX({ ...at, title })),
    ],
  });
  document.getElementById('curve').append(chart);
}
