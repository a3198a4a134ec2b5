/** Seeded problems in the shapes that users bring. Costs on record refer to them, so they must never change. */
import { Dice } from './dice.js';
import type { Column } from './model.js';

type Point = readonly number[];

interface Made {
  readonly elementCount: number;
  readonly sets: Column[];
}

/** How many points a mast of each kind reaches on average, and the least that it costs. */
const MASTS = [
  { reach: 10, cost: 200 },
  { reach: 30, cost: 450 },
  { reach: 90, cost: 1100 },
];

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function evenPoints(count: number, dice: Dice): Point[] {
  return times(count, () => [dice.fraction(), dice.fraction()]);
}

function clusteredPoints(count: number, dice: Dice): Point[] {
  const centres = evenPoints(Math.ceil(count / 2000), dice);
  const spread = 0.5 / Math.sqrt(centres.length);
  const bell = (): number => dice.fraction() + dice.fraction() + dice.fraction() - 1.5;
  return times(count, () => centres[dice.between(0, centres.length - 1)].map((at) => at + spread * bell()));
}

/** Gives a function that lists the points around one, within the radius that holds `reach` of them if evenly spread. */
function neighbourhoods(points: Point[], widest: number): (point: number, reach?: number) => number[] {
  const radiusOf = (reach: number): number => Math.sqrt(reach / Math.PI / points.length);
  const side = radiusOf(widest);
  const cellOf = ([x, y]: Point, dx = 0, dy = 0): string => `${Math.floor(x / side) + dx} ${Math.floor(y / side) + dy}`;
  const cells = new Map<string, number[]>(points.map((point) => [cellOf(point), []]));
  for (const [index, point] of points.entries()) cells.get(cellOf(point))?.push(index);
  return (point, reach = widest) => {
    const [x, y] = points[point];
    return [-1, 0, 1]
      .flatMap((dx) => [-1, 0, 1].flatMap((dy) => cells.get(cellOf(points[point], dx, dy)) ?? []))
      .filter((other) => Math.hypot(x - points[other][0], y - points[other][1]) <= radiusOf(reach));
  };
}

/** Clustered points, each with a site that covers those around it. */
function facilities(size: number, dice: Dice, cost: () => number): Made {
  const near = neighbourhoods(clusteredPoints(size, dice), 24);
  return { elementCount: size, sets: times(size, (point) => [cost(), near(point)]) };
}

/** Evenly spread points, each with a mast of one of three kinds. */
function masts(size: number, dice: Dice): Made {
  const near = neighbourhoods(evenPoints(size, dice), MASTS[2].reach);
  const sets = times(size, (point): Column => {
    const { reach, cost } = MASTS[dice.between(0, 2)];
    return [cost + dice.between(0, cost / 10), near(point, reach)];
  });
  return { elementCount: size, sets };
}

/** Weighted vertex cover of a random geometric graph of mean degree 8. */
function vertices(size: number, dice: Dice): Made {
  const near = neighbourhoods(evenPoints(size, dice), 8);
  const sets = times(size, (): Column => [dice.between(1, 200), []]);
  let edges = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    for (const other of near(vertex).filter((neighbour) => neighbour > vertex)) {
      sets[vertex][1].push(edges);
      sets[other][1].push(edges++);
    }
  }
  return { elementCount: edges, sets };
}

/** Weighted dominating set of a graph that grows by preferential attachment. */
function network(size: number, dice: Dice): Made {
  const near = times(size, (vertex) => new Set([vertex]));
  const ends = [0];
  for (let vertex = 1; vertex < size; vertex++) {
    for (const other of times(4, () => ends[dice.between(0, ends.length - 1)])) {
      near[vertex].add(other);
      near[other].add(vertex);
      ends.push(vertex, other);
    }
  }
  return { elementCount: size, sets: near.map((members) => [dice.between(1, 200), [...members]]) };
}

const SHAPES = {
  towns: (size: number, dice: Dice): Made => facilities(size, dice, () => 1),
  sites: (size: number, dice: Dice): Made => facilities(size, dice, () => dice.between(50, 150)),
  masts,
  vertices,
  network,
};

export interface Shape {
  readonly kind: keyof typeof SHAPES;
  readonly size: number;
  readonly seed: number;
}

/** Reads a name such as `towns100000`, or with another seed than 1, `towns100000-2`. */
export function shapeOf(name: string): Shape | undefined {
  const [, kind, size, seed = 1] = /^([a-z]+)([1-9]\d*)(?:-([1-9]\d*))?$/.exec(name) ?? [];
  return Object.hasOwn(SHAPES, kind) ? { kind: kind as Shape['kind'], size: +size, seed: +seed } : undefined;
}

export function makeShape({ kind, size, seed }: Shape): Made {
  const dice = new Dice(seed);
  // The first numbers from a small seed are small.
  times(10, () => dice.fraction());
  const made = SHAPES[kind](size, dice);
  for (const [, elements] of made.sets) elements.sort((a, b) => a - b);
  return made;
}
