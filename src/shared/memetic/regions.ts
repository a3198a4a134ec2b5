import { type Matrix, nonzerosOf } from '../matrix.js';
import { scramble } from '../random.js';
import { finish, type Steps } from '../steps.js';

/** A region's growth follows at most this many sets of an element. */
const SETS_FOLLOWED = 16;
/** So many ways to cut a problem are kept, since each takes a pass over the matrix. */
const MOST_KEPT = 16;
const ENTRIES_PER_STEP = 1 << 17;
const UNREACHED = -1;
/** The region of an element that lies in none. */
export const OUTSIDE = -1;
const BORDER = -1;

/** A division of the elements, which deals genes out to the regions that they touch. */
export class Regions {
  /** Each region's elements, in rising order. */
  readonly elements: Int32Array[];
  /** For each set that has been looked at, 1 more than the region that holds all of its elements, or `BORDER`. */
  private readonly homes: Int32Array;

  constructor(
    private readonly matrix: Matrix,
    readonly regionOf: Int16Array | Int32Array,
    readonly count: number,
  ) {
    const sizes = new Int32Array(count);
    for (let element = 0; element < regionOf.length; element++) if (regionOf[element] >= 0) sizes[regionOf[element]]++;
    this.elements = Array.from(sizes, (size) => new Int32Array(size));
    for (let element = regionOf.length - 1; element >= 0; element--) {
      const at = regionOf[element];
      if (at >= 0) this.elements[at][--sizes[at]] = element;
    }
    this.homes = new Int32Array(matrix.setCount);
  }

  /** Those of the genes whose elements do not all lie in one region. */
  borderOf(genes: Int32Array): Int32Array {
    const border: number[] = [];
    for (let i = 0; i < genes.length; i++) if (this.homeOf(genes[i]) === BORDER) border.push(genes[i]);
    return new Int32Array(border);
  }

  /** For each region, those of the genes that hold one of its elements. */
  deal(genes: Int32Array): Int32Array[] {
    const lists = this.placesOf(genes);
    for (const list of lists) for (let i = 0; i < list.length; i++) list[i] = genes[list[i]];
    return lists;
  }

  /** The same, by their places in the list. */
  placesOf(genes: Int32Array): Int32Array[] {
    const { setStart, setElements } = this.matrix;
    const found = this.elements.map((): number[] => []);
    const latest = new Int32Array(this.count).fill(-1);
    for (let place = 0; place < genes.length; place++) {
      const gene = genes[place];
      const home = this.homeOf(gene);
      if (home !== BORDER) found[home - 1].push(place);
      for (let k = setStart[gene]; home === BORDER && k < setStart[gene + 1]; k++) {
        const at = this.regionOf[setElements[k]];
        if (at === OUTSIDE || latest[at] === place) continue;
        latest[at] = place;
        found[at].push(place);
      }
    }
    return found.map((list) => new Int32Array(list));
  }

  private homeOf(set: number): number {
    if (this.homes[set] !== 0) return this.homes[set];
    const { setStart, setElements } = this.matrix;
    const end = setStart[set + 1];
    let region = end > setStart[set] ? this.regionOf[setElements[end - 1]] : OUTSIDE;
    for (let k = setStart[set]; k < end && region !== OUTSIDE; k++) {
      if (this.regionOf[setElements[k]] !== region) region = OUTSIDE;
    }
    this.homes[set] = region === OUTSIDE ? BORDER : region + 1;
    return this.homes[set];
  }
}

const kept = new WeakMap<Matrix, Map<string, Regions | Growth>>();

/**
 * So many regions that hold about as many entries each, and are grown one after another, breadth first. The borders lie
 * elsewhere in each `variant`, and depend on nothing else.
 */
export function regionsOf(matrix: Matrix, count: number, variant: number): Regions {
  return finish(growRegions(matrix, count, variant));
}

/** The same in steps. Whoever asks for regions that are still growing goes on with them. */
export function* growRegions(matrix: Matrix, count: number, variant: number): Steps<Regions> {
  const known = kept.get(matrix) ?? new Map<string, Regions | Growth>();
  const key = `${count} ${variant}`;
  const seed = (scramble(variant + 1) >>> 1) % matrix.elementCount;
  const found = known.get(key) ?? new Growth(matrix, count, seed);
  known.delete(key);
  if (known.size >= MOST_KEPT) known.delete([...known.keys()][0]);
  kept.set(matrix, known.set(key, found));
  if (found instanceof Regions) return found;
  while (found.advance()) yield;
  if (known.has(key)) known.set(key, found.regions);
  return found.regions;
}

class Growth {
  /** Below 0 an element is free, and -2 - r if region r has reached it. */
  private readonly regionOf: Int16Array;
  /** The last region that has followed each set. */
  private readonly followedBy: Int16Array;
  private readonly queue: Int32Array;
  private head = 0;
  private tail = 0;
  /** The region that is growing, and the entries of all regions so far. */
  private region = 0;
  private entries = 0;
  private grown: Regions | undefined;

  /** A region that has nothing left to reach goes on at the first free element from `next`. */
  constructor(
    private readonly matrix: Matrix,
    private readonly count: number,
    private next: number,
  ) {
    this.regionOf = new Int16Array(matrix.elementCount).fill(UNREACHED);
    this.followedBy = new Int16Array(matrix.setCount).fill(UNREACHED);
    this.queue = new Int32Array(matrix.elementCount);
  }

  /** Once the growth has ended. The last region has all that is left. */
  get regions(): Regions {
    const { matrix, regionOf, count } = this;
    if (this.grown) return this.grown;
    for (let element = 0; element < regionOf.length; element++)
      if (regionOf[element] < 0) regionOf[element] = count - 1;
    this.grown = new Regions(matrix, regionOf, count);
    return this.grown;
  }

  /** Takes one step, and tells whether there is more to do. */
  advance(): boolean {
    const { matrix, count, region } = this;
    if (region >= count - 1) return false;
    const due = (nonzerosOf(matrix) * (region + 1)) / count;
    this.growTo(Math.min(due, this.entries + ENTRIES_PER_STEP));
    if (this.entries < due) return true;
    this.region++;
    this.head = 0;
    this.tail = 0;
    return true;
  }

  /** Adds elements to the region until all regions together have so many entries. */
  private growTo(due: number): void {
    const { regionOf, queue, region } = this;
    while (this.entries < due) {
      if (this.head === this.tail) {
        while (regionOf[this.next] >= 0) this.next = (this.next + 1) % regionOf.length;
        queue[this.tail++] = this.next;
      }
      this.take(queue[this.head++], region);
    }
  }

  private take(element: number, region: number): void {
    const { setStart, setElements, elementStart, elementSets } = this.matrix;
    const { regionOf, followedBy, queue } = this;
    const end = elementStart[element + 1];
    const degree = end - elementStart[element];
    const stride = degree > SETS_FOLLOWED ? Math.ceil(degree / SETS_FOLLOWED) : 1;
    const reached = -2 - region;
    regionOf[element] = region;
    this.entries += degree;
    for (let at = elementStart[element]; at < end; at += stride) {
      const set = elementSets[at];
      if (followedBy[set] === region) continue;
      followedBy[set] = region;
      for (let k = setStart[set]; k < setStart[set + 1]; k++) {
        const other = setElements[k];
        if (regionOf[other] >= 0 || regionOf[other] === reached) continue;
        regionOf[other] = reached;
        queue[this.tail++] = other;
      }
    }
  }
}
