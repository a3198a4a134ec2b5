import type { Matrix } from '../matrix.js';
import { scramble } from '../random.js';
import { positionOf } from '../sorted.js';

/** How many neighbours each element has on record, and how many of a gene's elements are asked for theirs. */
const NEIGHBOURS = 8;
const ELEMENTS_ASKED = 4;
const MOST_VOTES = 8;
const TAKEN = 255;
/** A larger region is taken to stand on its own as far as one of this many genes does. */
const MOST_MEASURED = 20_000;

/** Each element's neighbours, found when first needed. Looking them up in a large matrix each time would be slow. */
const known = new WeakMap<Matrix, Int32Array>();

/**
 * Walks through a cover from one gene outwards. Two genes are neighbours if some set could take over elements of both.
 * The gene with the most ties to the region comes next, so a few far-reaching sets do not scatter it.
 */
export class RegionGrower {
  /** For each element, the position in the cover of a gene that holds it. */
  private readonly owner: Int32Array;
  private readonly neighbours: Int32Array;
  private cover: Int32Array = new Int32Array(0);
  /** These two run in step with the cover. */
  private removed = new Uint8Array(0);
  private votes = new Uint8Array(0);
  /** A queue for each number of votes, of the positions that have reached it. They lie end to end in `ranks`. */
  private ranks = new Int32Array(0);
  private readonly heads = new Int32Array(MOST_VOTES + 1);
  private readonly tails = new Int32Array(MOST_VOTES + 1);
  private top = 0;
  private readonly ties = new Int32Array(ELEMENTS_ASKED * NEIGHBOURS);

  constructor(private readonly problem: Matrix) {
    this.neighbours = known.get(problem) ?? new Int32Array(NEIGHBOURS * problem.elementCount).fill(-1);
    known.set(problem, this.neighbours);
    this.owner = new Int32Array(problem.elementCount);
  }

  /** Starts on a cover, whose sets are in rising order. No region gets a set that is above 0 in `barred`. */
  load(cover: Int32Array, barred?: Uint16Array): void {
    const { setStart, setElements } = this.problem;
    const { owner } = this;
    const removed = new Uint8Array(cover.length);
    for (let at = 0; at < cover.length; at++) {
      if (barred && barred[cover[at]] > 0) removed[at] = TAKEN;
      for (let k = setStart[cover[at]], end = setStart[cover[at] + 1]; k < end; k++) owner[setElements[k]] = at;
    }
    this.cover = cover;
    this.removed = removed;
  }

  /** No later region gets these genes. */
  remove(genes: Int32Array): void {
    for (let i = 0; i < genes.length; i++) this.removed[positionOf(this.cover, genes[i])] = TAKEN;
  }

  remaining(): Int32Array {
    return this.cover.filter((_, at) => this.removed[at] === 0);
  }

  /**
   * Offers genes and their positions to `take`, nearest to the position `seed` first, until it returns false or none is
   * left. Given a `path`, it spreads only from the positions that are 1 there, and so offers those and their neighbours.
   */
  grow(seed: number, take: (gene: number, at: number) => boolean, path?: Uint8Array): void {
    const { cover } = this;
    const votes = this.reset();
    for (let passed = 0; passed < cover.length; ) {
      let at = this.mostVoted();
      if (at < 0) {
        at = (seed + passed++) % cover.length;
        if (path?.[at] === 0) continue;
      }
      if (votes[at] === TAKEN) continue;
      votes[at] = TAKEN;
      if (!take(cover[at], at)) return;
      if (path?.[at] !== 0) this.canvass(cover[at]);
    }
  }

  /** For regions of these rising sizes around one gene, the share of their genes' ties that lead to others of them. */
  interiors(sizes: readonly number[]): number[] {
    const { cover } = this;
    const UNREACHED = sizes.length;
    const levelOf = new Uint8Array(cover.length).fill(UNREACHED);
    let [count, level] = [0, 0];
    this.grow(cover.length >> 1, (_, at) => {
      while (count >= sizes[level]) level++;
      levelOf[at] = level;
      return ++count < Math.min(MOST_MEASURED, sizes[UNREACHED - 1]);
    });
    const [ties, inner] = [sizes.map(() => 1), sizes.map(() => 1)];
    for (let at = 0; at < cover.length; at++) {
      for (let i = levelOf[at] < UNREACHED ? this.findTies(cover[at]) - 1 : -1; i >= 0; i--) {
        if (this.ties[i] === at) continue;
        for (let each = levelOf[at]; each < UNREACHED; each++) {
          ties[each]++;
          inner[each] += +(levelOf[this.ties[i]] <= each);
        }
      }
    }
    return inner.map((within, each) => (sizes[each] >= cover.length ? 1 : within / ties[each]));
  }

  /** The positions of a sample of a gene's neighbours, with repeats, until the next call. */
  tiesOf(gene: number): Int32Array {
    return this.ties.subarray(0, this.findTies(gene));
  }

  private reset(): Uint8Array {
    const { length } = this.cover;
    if (this.ranks.length < MOST_VOTES * length) this.ranks = new Int32Array(2 * MOST_VOTES * length);
    for (let votes = 1; votes <= MOST_VOTES; votes++) this.heads[votes] = (votes - 1) * length;
    this.tails.set(this.heads);
    this.top = 0;
    this.votes = this.removed.slice();
    return this.votes;
  }

  private mostVoted(): number {
    const { ranks, heads, tails } = this;
    while (this.top > 0 && heads[this.top] === tails[this.top]) this.top--;
    return this.top > 0 ? ranks[heads[this.top]++] : -1;
  }

  private canvass(gene: number): void {
    const { votes, ranks, tails, ties } = this;
    for (let i = 0, count = this.findTies(gene); i < count; i++) {
      const at = ties[i];
      if (votes[at] >= MOST_VOTES) continue;
      ranks[tails[++votes[at]]++] = at;
      if (votes[at] > this.top) this.top = votes[at];
    }
  }

  /** Lists in `ties` the positions of a sample of a gene's neighbours, with repeats, and counts them. */
  private findTies(gene: number): number {
    const { setStart, setElements } = this.problem;
    const { owner, neighbours, ties } = this;
    const end = setStart[gene + 1];
    const stride = Math.ceil((end - setStart[gene]) / ELEMENTS_ASKED);
    let count = 0;
    for (let k = setStart[gene]; k < end; k += stride) {
      const from = NEIGHBOURS * setElements[k];
      if (neighbours[from] < 0) findNeighbours(this.problem, setElements[k], neighbours);
      for (let i = from; i < from + NEIGHBOURS; i++) ties[count++] = owner[neighbours[i]];
    }
    return count;
  }
}

/** Samples the elements that share a set with this one. The sample depends on nothing but the problem. */
function findNeighbours(problem: Matrix, element: number, neighbours: Int32Array): void {
  const { setStart, setElements, elementStart, elementSets } = problem;
  const degree = elementStart[element + 1] - elementStart[element];
  for (let i = 0; i < NEIGHBOURS; i++) {
    const set = elementSets[elementStart[element] + Math.floor(((i + 0.5) * degree) / NEIGHBOURS)];
    const size = setStart[set + 1] - setStart[set];
    const pick = (scramble(element) >>> 1) + i;
    const other = setElements[setStart[set] + (pick % size)];
    neighbours[NEIGHBOURS * element + i] = other === element ? setElements[setStart[set] + ((pick + 1) % size)] : other;
  }
}
