import type { Population } from '../../shared/memetic/population.js';
import { regionsOf } from '../../shared/memetic/regions.js';
import { cools, coreSize, learns, type Method } from '../../shared/memetic/tactics.js';
import type { Run } from '../run.js';

/** A cut may hold this share of the genes still on its borders. That share is measured with so many regions. */
const BORDER = { share: 0.12, regions: 8 };
/** Two halves with no more than this share on their border need no such measurement. */
const CLEAN_HALVES = 0.04;
/** A segment has at least so many entries. */
const LEAST_SEGMENT = 5e4;
/** Once the members agree, further workers gain more by further coolings than by cutting each into more regions. */
export const MOST_AGREED_REGIONS = 8;
/** Row weighting's last gains need room between the borders. It has more than so many regions only where each keeps so many entries. */
const LEARNING = { regions: 16, leastSegment: 4e5 };
/** The share of the workers that trajectories leave to other work. */
const SPARE = 1 / 8;

/** A trajectory's workers: each stage is cut into so many regions, in so many ways at once. */
export interface Share {
  readonly regions: number;
  readonly cuts: number;
}

/** Shares the workers out among the central population's trajectories. */
export class Allocation {
  private halvesBorder: number | undefined;

  /** It keeps `mostRegions` in the state, once that has been measured. */
  constructor(
    private readonly run: Run,
    private readonly population: Population,
    private readonly state: { mostRegions?: number },
  ) {}

  shareOf(method: Method, isCrossing: boolean): Share {
    const { population, workers } = this;
    const mostSegments = this.segmentsWithin(workers);
    if (isCrossing && population.breeding.cut === 'whole') return { regions: 1, cuts: 1 };
    // A generation's coolings go side by side. A search that only descends would find the same gains twice.
    if (cools(method) && population.isAgreed) {
      const even = Math.ceil(workers / population.trajectoriesPerGeneration);
      return { regions: Math.min(mostSegments, MOST_AGREED_REGIONS, even), cuts: 1 };
    }
    // Two cut trajectories of row weighting would undo what each has learned, so further workers take other cuts of one.
    if (!learns(method) || isCrossing || mostSegments === 1) return { regions: mostSegments, cuts: 1 };
    const roomy = Math.max(LEARNING.regions, Math.floor(coreSize(this.run.problem) / LEARNING.leastSegment));
    const most = Math.min(mostSegments, roomy);
    const cuts = Math.max(1, Math.min(Math.round(workers / most), Math.floor(workers / 2)));
    return { regions: Math.min(most, Math.floor(workers / cuts)), cuts };
  }

  workersFor(method: Method, isCrossing: boolean): number {
    const { regions, cuts } = this.shareOf(method, isCrossing);
    return regions * cuts;
  }

  /** The workers that trajectories count on. Of many, some are left for the bound, contests and islands, so that a cut keeps its size. */
  get workers(): number {
    const { workers } = this.run;
    const spare = Math.floor(workers * SPARE);
    return spare > 0 && this.segmentsWithin(2) > 1 ? workers - spare : workers;
  }

  /** Into how many segments a stage may be cut, of so many that are wanted. */
  segmentsWithin(wanted: number): number {
    const { schema, without } = this.run.settings;
    return schema && !without.includes('cutting') ? this.regionsWithin(wanted) : 1;
  }

  /** The share of the genes on a border grows with the root of the number of regions on a map, and is most of them on a social network. */
  regionsWithin(wanted: number): number {
    const { run, state } = this;
    const most = Math.min(1024, Math.floor(coreSize(run.problem) / LEAST_SEGMENT));
    if (Math.min(most, wanted) < 2) return 1;
    if (state.mostRegions === undefined) {
      this.halvesBorder ??= this.borderWith(2);
      if (wanted === 2 && this.halvesBorder <= CLEAN_HALVES) return 2;
      // Growing many regions takes longest just where even two are too many.
      const ratio = this.halvesBorder > 2 * BORDER.share ? 0 : BORDER.share / this.borderWith(BORDER.regions);
      state.mostRegions = Math.max(1, Math.min(most, Math.floor(BORDER.regions * ratio * ratio)));
    }
    return Math.min(wanted, state.mostRegions);
  }

  private borderWith(regions: number): number {
    const { problem, best } = this.run;
    return regionsOf(problem, regions, 0).borderOf(best.sets).length / (best.sets.length || 1);
  }
}
