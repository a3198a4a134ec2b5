/** The answer on a map of the input's own coordinates, as SVG that needs no tiles and no script. */
import { counted } from '../../formats/words.js';
import { range } from '../../shared/indices.js';
import { elementsOf } from '../../shared/matrix.js';
import { type Places, setName } from '../../shared/problem.js';
import { scramble } from '../../shared/random.js';
import type { Answer } from '../solve/answer.js';
import { type Point, Projection, WIDTH } from './projection.js';
import type { SetRow } from './tables.js';
import { figure, html, label, type Markup } from './text.js';

/** The most that are drawn of each kind of dot, of outlines of a set's reach, of lines to elements, and of names. */
const DOTS = 12_000;
const OUTLINES = 1500;
const SPOKES = 4000;
const NAMES = 30;
const LONGEST_NAME = 24;
/** The size of a letter in the map's units, generously. */
const LETTER = { width: 115, height: 230 };
const WEIGHT_CLASSES = 8;
/** About the width of the map on a laptop's screen. */
const PIXELS = 600;

interface Scene {
  readonly answer: Answer;
  readonly places: Places;
  readonly projection: Projection;
}

/** About `most` of the items, drawn by a hash so that a regular grid leaves no stripes. */
function sample(items: Int32Array, most: number): Int32Array {
  return items.length <= most ? items : items.filter((item) => (scramble(item) >>> 0) / 2 ** 32 < most / items.length);
}

/** Each dot is a stroke of no length with round ends, which takes a dozen bytes and keeps its size under zoom. */
function dots(kind: string, points: (Point | undefined)[], pixels: number): Markup | false {
  const path = points.map((point) => (point ? `M${point.x} ${point.y}h0` : '')).join('');
  return path !== '' && html`<path class="${kind}" stroke-width="${pixels.toFixed(1)}" d="${path}"/>`;
}

/** The width in pixels of a typical dot among so many. */
function dotSize(count: number): number {
  return Math.max(2, Math.min(11, 230 / Math.sqrt(count)));
}

/** A dot's area follows its element's weight, up to a few times the mean. */
function elementDots({ answer, places, projection }: Scene): (Markup | false)[] {
  const shown = sample(range(0, answer.problem.elementCount), DOTS);
  const mean = answer.weightOfAll(shown) / shown.length || 1;
  const classOf = (element: number): number =>
    Math.max(1, Math.min(WEIGHT_CLASSES, Math.round(3 * Math.sqrt(answer.weightOf(element) / mean))));
  return [true, false].flatMap((covered) =>
    Array.from(range(1, WEIGHT_CLASSES + 1), (size) => {
      const members = shown.filter((element) => answer.isCovered(element) === covered && classOf(element) === size);
      const points = Array.from(members, (element) => projection.pointOf(places.elements, element));
      return dots(covered ? 'covered' : 'left-out', points, Math.max(1.5, (dotSize(shown.length) * size) / 3));
    }),
  );
}

/** What a set covers: its circle, or without a radius a line to each of its elements. */
function reachDrawer({ answer, places, projection }: Scene): (set: number, site: Point) => Markup | false {
  const { problem, result } = answer;
  const { radius, sets } = places;
  if (radius !== undefined && sets) {
    return (set) => {
      const { x, y, rx, ry } = projection.reachOf(sets, set, radius);
      return html`<ellipse cx="${x}" cy="${y}" rx="${rx}" ry="${ry}"/>`;
    };
  }
  if (result.indices.reduce((sum, set) => sum + elementsOf(problem, set).length, 0) > SPOKES) return () => false;
  return (set, site) => {
    const ends = Array.from(elementsOf(problem, set), (element) => projection.pointOf(places.elements, element));
    return html`<path d="${ends.map((end) => (end ? `M${site.x} ${site.y}L${end.x} ${end.y}` : ''))}"/>`;
  };
}

/** Puts each name above or below its site, and leaves it out if both places are taken. */
function names({ answer }: Scene, sites: { set: number; site: Point }[]): Markup[] {
  const taken = sites.map(({ site }) => ({ ...site, width: LETTER.width }));
  return sites.flatMap(({ set, site }) => {
    const name = label(setName(answer.problem, set), LONGEST_NAME);
    const width = name.length * LETTER.width;
    const x = Math.max(width / 2, Math.min(WIDTH - width / 2, site.x));
    const isFree = (y: number): boolean =>
      taken.every((box) => Math.abs(box.y - y) >= LETTER.height || Math.abs(box.x - x) >= (box.width + width) / 2);
    const side = [-1, 1].find((side) => isFree(site.y + side * LETTER.height));
    if (side === undefined) return [];
    taken.push({ x, y: site.y + side * LETTER.height, width });
    return html`<text x="${x}" y="${site.y}" dy="${side < 0 ? '-0.9em' : '1.6em'}">${name}</text>`;
  });
}

function scaleBar({ places, projection }: Scene): Markup {
  const longest = (projection.unit * WIDTH) / 5;
  const power = 10 ** Math.floor(Math.log10(longest));
  const length = power * ([5, 2].find((digit) => digit * power <= longest) ?? 1);
  const [value, unit] = !places.geographic ? [length, ''] : length >= 1000 ? [length / 1000, 'km'] : [length, 'm'];
  const width = ((100 * length) / projection.unit / WIDTH).toFixed(2);
  return html`<div class="scale" style="width:${width}%" data-length="${value}"><span>${figure(value)}</span> ${unit}</div>`;
}

function unplaced(list: Float64Array | undefined, indices: Int32Array): number {
  return list ? indices.filter((index) => Number.isNaN(list[2 * index] + list[2 * index + 1])).length : indices.length;
}

function caption({ answer, places }: Scene): Markup {
  const { problem, result, isWeighted } = answer;
  const { radius, geographic } = places;
  const metres = (length: number): string =>
    length >= 1000 ? `${figure(length / 1000, 4)} km` : `${figure(length, 4)} m`;
  const reach = radius !== undefined && result.indices.length <= OUTLINES && (geographic ? metres : figure)(radius);
  const elements = unplaced(places.elements, range(0, problem.elementCount));
  const sets = unplaced(places.sets, Int32Array.from(result.indices));
  const missing = [elements > 0 && counted(elements, 'element'), sets > 0 && counted(sets, 'chosen set')].filter(
    Boolean,
  );
  return html`<p class="legend">${places.sets && html`<span class="site">chosen set${reach && `, reaching ${reach}`}</span>`}
${places.elements && html`<span class="covered">covered</span>`}
${places.elements && result.uncovered.length > 0 && html`<span class="left-out">left out</span>`}
${places.elements && isWeighted && 'A larger dot weighs more.'}
${Math.max(problem.elementCount, result.indices.length) > DOTS && 'The dots are a sample.'}
${missing.length > 0 && `Not drawn, for want of coordinates: ${missing.join(' and ')}.`}</p>`;
}

/** The sets in `listed` are tied to their rows of the table. */
export function mapPanel(answer: Answer, listed: SetRow[]): Markup | false {
  const { places } = answer.problem;
  const isPlaced = (list?: Float64Array) => list?.some((x, i) => i % 2 === 0 && !Number.isNaN(x + list[i + 1]));
  if (!places || !(isPlaced(places.elements) || isPlaced(places.sets))) return false;
  const projection = new Projection(places);
  const scene = { answer, places, projection };
  const { indices } = answer.result;
  const sitesOf = (sets: Iterable<number>) =>
    [...sets].flatMap((set) => {
      const site = projection.pointOf(places.sets, set);
      return site ? { set, site } : [];
    });
  const sites = sitesOf(sample(Int32Array.from(indices), DOTS));
  const named = sitesOf(listed.map(({ set }) => set));
  const drawReach = reachDrawer(scene);
  const reaches =
    indices.length <= OUTLINES && sites.map(({ set, site }) => html`<g data-set="${set}">${drawReach(set, site)}</g>`);
  // A site's dot must not hide what the site covers.
  const reachPixels = ((places.radius ?? Infinity) / projection.unit) * (PIXELS / WIDTH);
  const size = Math.max(3, Math.min(11, 60 / Math.sqrt(sites.length), 0.6 * reachPixels));
  const points = sites.map(({ site }) => site);
  const handles = named.map(({ set, site }) => {
    const title = html`<title>${label(setName(answer.problem, set))}</title>`;
    return html`<path data-set="${set}" d="M${site.x} ${site.y}h0">${title}</path>`;
  });
  return html`<section id="map"><h2>Map</h2>${caption(scene)}<div class="frame">
<svg viewBox="0 0 ${WIDTH} ${projection.height}" data-height="${projection.height}" role="img" aria-label="The chosen sets and the elements on a map"><g>
<g class="reaches">${reaches}</g>${elementDots(scene)}${dots('halo', points, 1.45 * size)}${dots('site', points, size)}
${indices.length <= NAMES && names(scene, named)}<g class="handles">${handles}</g></g></svg>
${scaleBar(scene)}</div></section>`;
}
