import { z } from 'zod';
import { METHODS, needsMultipliers, SIZES } from '../../shared/memetic/choices.js';
import type { Guide } from '../../shared/memetic/tactics.js';
import type { Run } from '../run.js';
import type { Bound } from './bound.js';
import { OperatorStatistics } from './operator-statistics.js';
import { SEGMENTS_PER_TASK } from './parameters.js';
import { type Features, measureInteriors, priorsOf } from './priors.js';
import { hasLead, searchWork, taskWork, wholeSize } from './scale.js';

const savedInteriors = z.array(z.number().positive().max(1)).length(SIZES.length).nullish();

/** Puts together what tactics are drawn from: the priors, what the gains have taught, and the state of the bound. */
export class Adviser implements Features {
  readonly statistics: OperatorStatistics;
  readonly interiors: readonly number[] | null;
  readonly isUnicost: boolean;

  constructor(
    private readonly run: Run,
    private readonly bound: Pick<Bound, 'gap' | 'isReady'>,
    saved: { statistics?: unknown; interiors?: unknown },
  ) {
    this.statistics = new OperatorStatistics(saved.statistics);
    this.isUnicost = run.problem.costs.every((cost, _, costs) => cost === costs[0]);
    this.interiors = hasLead(run) ? (savedInteriors.parse(saved.interiors) ?? measureInteriors(run, run.best)) : null;
  }

  get guide(): Guide {
    return this.guideBy(this.statistics);
  }

  /** The priors alone. What a few short segments have gained is too little to stake a whole sweep on. */
  get priorGuide(): Guide {
    return this.guideBy(new OperatorStatistics());
  }

  /** The share of the search that needs good multipliers. */
  get reliance(): number {
    const dues = this.statistics.dues(this.bound.gap, priorsOf(this.run, this));
    return METHODS.reduce((sum, method) => sum + (needsMultipliers(method) ? dues[method] : 0), 0);
  }

  private guideBy(statistics: OperatorStatistics): Guide {
    const { run } = this;
    const { gap, isReady } = this.bound;
    const genes = run.best.sets.length;
    const size = wholeSize(run);
    const advice = statistics.advise(gap, priorsOf(run, this), size / genes);
    const lengths = { least: taskWork(run) / SEGMENTS_PER_TASK, budget: searchWork(run) };
    return { advice, gap, genes, size, ...lengths, isCold: !isReady, byParts: run.settings.schema };
  }
}

/** Where row weighting leads and does best on the whole cover, a walk does all that a segment can. */
export function favoursWalks({ advice: { weighting }, size }: Guide): boolean {
  const uncut = weighting.shares.size.reduce((sum, share, at) => sum + (3 * SIZES[at] >= size ? share : 0), 0);
  return weighting.due > 0.5 && uncut > 0.5;
}
