import type { Places } from '../../shared/problem.js';

/** A position on the map. The map is WIDTH wide, and y runs downwards. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The width of every map in its own units: enough that whole numbers stay exact at the deepest zoom. */
export const WIDTH = 10_000;
const HEIGHTS = { least: 5500, most: 10_000 };
const MARGIN = 500;
const EARTH_METRES = 6_371_008.8;
const RADIANS = Math.PI / 180;
/** Mercator's projection never reaches a pole. */
const LAST_LATITUDE = 85;

function mercator(latitude: number): number {
  return Math.asinh(Math.tan(RADIANS * Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, latitude)))) / RADIANS;
}

/** The longitude at which the world is cut open: the middle of the widest stretch with no place in it. */
function seamOf(lists: Float64Array[]): number {
  const degrees = new Set<number>();
  for (const list of lists) for (let i = 0; i < list.length; i += 2) degrees.add(Math.floor(list[i] + 360) % 360);
  const used = [...degrees].filter(Number.isFinite).sort((a, b) => a - b);
  const gaps = used.map((west, i) => ({ west, width: (used[i + 1] ?? used[0] + 360) - west }));
  const { west, width } = gaps.reduce((widest, gap) => (gap.width > widest.width ? gap : widest));
  return west + (1 + width) / 2;
}

/** Fits places into a map: by Mercator's projection if they are geographic, and as they are if not. */
export class Projection {
  readonly height: number;
  /** What one unit of the map stands for at its middle: metres, or the input's own unit. */
  readonly unit: number;
  private readonly seam: number;
  private readonly middle: Point;
  private readonly scale: number;

  /** At least one place must have coordinates. */
  constructor(private readonly places: Places) {
    const lists = [places.elements, places.sets].filter((list) => list !== undefined);
    this.seam = places.geographic ? seamOf(lists) : 0;
    const { left, right, bottom, top } = this.extentOf(lists);
    this.middle = { x: (left + right) / 2, y: (bottom + top) / 2 };
    const stretch = places.geographic ? (EARTH_METRES * RADIANS) / Math.cosh(this.middle.y * RADIANS) : 1;
    const reach = (places.radius ?? 0) / stretch;
    // Half of a reach beyond the outermost place shows enough of it, and a huge one must not shrink the places to a dot.
    const room = Math.min(reach, Math.max(right - left, top - bottom) || reach);
    const [width, height] = [right - left + room, top - bottom + room];
    this.scale = 1 / (Math.max(width / (WIDTH - 2 * MARGIN), height / (HEIGHTS.most - 2 * MARGIN)) || 1 / WIDTH);
    this.height = Math.round(Math.max(HEIGHTS.least, height * this.scale + 2 * MARGIN));
    this.unit = stretch / this.scale;
  }

  /** Where one of a list's places lies, if the input says. */
  pointOf(list: Float64Array | undefined, index: number): Point | undefined {
    if (!list || Number.isNaN(list[2 * index] + list[2 * index + 1])) return undefined;
    return this.project(list[2 * index], list[2 * index + 1]);
  }

  /** An ellipse around what a set reaches. On a sphere it has the true northern and southern ends, and the true width. */
  reachOf(sets: Float64Array, set: number, radius: number): Point & { rx: number; ry: number } {
    const [x, y] = sets.subarray(2 * set);
    const along = this.places.geographic ? radius / EARTH_METRES / RADIANS : radius;
    const sine = Math.sin(Math.min(90, along) * RADIANS) / Math.cos(y * RADIANS);
    const across = this.places.geographic ? (sine < 1 ? Math.asin(sine) / RADIANS : 180) : radius;
    const [north, south] = [this.project(x, y + along), this.project(x, y - along)];
    const ry = Math.round((south.y - north.y) / 2);
    return { x: north.x, y: north.y + ry, rx: Math.round(across * this.scale), ry };
  }

  private project(x: number, y: number): Point {
    const flat = this.flatten(x, y);
    return {
      x: Math.round(WIDTH / 2 + (flat.x - this.middle.x) * this.scale),
      y: Math.round(this.height / 2 - (flat.y - this.middle.y) * this.scale),
    };
  }

  private flatten(x: number, y: number): Point {
    return this.places.geographic ? { x: (x - this.seam + 1080) % 360, y: mercator(y) } : { x, y };
  }

  private extentOf(lists: Float64Array[]): Record<'left' | 'right' | 'bottom' | 'top', number> {
    const extent = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
    for (const list of lists) {
      for (let i = 0; i < list.length; i += 2) {
        const { x, y } = this.flatten(list[i], list[i + 1]);
        if (Number.isNaN(x + y)) continue;
        extent.left = Math.min(extent.left, x);
        extent.right = Math.max(extent.right, x);
        extent.bottom = Math.min(extent.bottom, y);
        extent.top = Math.max(extent.top, y);
      }
    }
    return extent;
  }
}
