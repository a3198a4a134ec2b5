import type { Steps } from '../../shared/steps.js';
import { checkHeapFor, inRuns } from './lists.js';
import type { Residual } from './residual.js';

/** A fold may add this many nonzeros. */
const MAX_GROWTH = 12;

/** For each heir, the elements that it gains. */
export type Inheritance = Map<number, number[]>;

/**
 * Folds hubs: sets of two elements, of which one, the link, lies in just one other set, the partner, at the same cost.
 * The heirs are the other sets of the hub's second element, and one of them must be no dearer than the hub.
 *
 * A cover that holds hub and partner can trade the hub for that heir, so some cheapest cover holds exactly one of the
 * two, and it may as well be the partner whenever an heir is chosen. So the pair's cost is paid now, both go, and each
 * heir gains the partner's elements. In a vertex cover this is the folding of a vertex of degree two.
 *
 * The residual is fit only to be rebuilt afterwards, with the inheritance.
 */
export function* foldHubs(residual: Residual): Steps<Inheritance> {
  const folding = new Folding(residual);
  yield* inRuns(residual.matrix.setStart, (from, to) => {
    for (let hub = from; hub < to; hub++) if (residual.size[hub] === 2) folding.examine(hub);
    checkHeapFor(folding.inheritance.size);
  });
  return folding.inheritance;
}

class Folding {
  readonly inheritance: Inheritance = new Map();
  /** The elements that have changed hands. Their lists of sets are out of date, as are the heirs' lists of elements. */
  private readonly inherited: Uint8Array;

  constructor(private readonly residual: Residual) {
    this.inherited = new Uint8Array(residual.matrix.elementCount);
  }

  examine(hub: number): void {
    const [first, second] = this.residual.liveElementsOf(hub);
    if (this.inheritance.has(hub) || this.inherited[first] || this.inherited[second]) return;
    if (!this.tryFold(hub, first, second)) this.tryFold(hub, second, first);
  }

  private tryFold(hub: number, link: number, second: number): boolean {
    const { residual } = this;
    const { size, degree } = residual;
    const { costs } = residual.matrix;
    if (degree[link] !== 2 || degree[second] < 2 || degree[second] > MAX_GROWTH) return false;
    const [partner] = residual.liveSetsOf(link).filter((set) => set !== hub);
    if (costs[partner] !== costs[hub] || this.inheritance.has(partner)) return false;
    const heirs = residual.liveSetsOf(second).filter((set) => set !== hub);
    if ((heirs.length - 1) * (size[partner] - 1) > MAX_GROWTH) return false;
    if (heirs.some((heir) => heir === partner || size[heir] < 2)) return false;
    heirs.sort((a, b) => costs[a] - costs[b]);
    if (costs[heirs[0]] > costs[hub]) return false;
    residual.removeElement(link);
    residual.removeElement(second);
    this.bequeath(hub, partner, heirs);
    return true;
  }

  private bequeath(hub: number, partner: number, heirs: number[]): void {
    const { residual, inheritance } = this;
    const { origin, journal, matrix } = residual;
    const estate = residual.liveElementsOf(partner);
    for (const element of estate) this.inherited[element] = 1;
    for (const heir of heirs) {
      const gained = inheritance.get(heir);
      if (gained) for (const element of estate) gained.push(element);
      else inheritance.set(heir, [...estate]);
    }
    residual.size[partner] = 0;
    const fold = { hub: origin[hub], partner: origin[partner], heirs: heirs.map((heir) => origin[heir]) };
    journal.fold(fold, matrix.costs[hub]);
  }
}
