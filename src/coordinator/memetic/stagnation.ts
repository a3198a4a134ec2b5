import { worthOf } from '../../shared/goal.js';
import { nonzerosOf } from '../../shared/matrix.js';
import type { Run } from '../run.js';

/** Gains count once they add up to this share of the best answer's worth. */
const SIGNIFICANT = 3e-4;
/** The least wait for such a gain: some seconds, and more for each gene and entry, up to a limit. */
const WAIT = { seconds: 1.5, perGene: 1 / 200, perEntry: 1e-5, most: 60 };

/** Tells when a run without a stop rule has in effect stalled: a large problem goes on gaining trifles for hours. */
export class Stagnation {
  /** The best cost at the last significant gain, and the run's age then. */
  private mark = { cost: Infinity, seconds: 0 };

  constructor(private readonly run: Run) {}

  /** Whether a third of the run's age has passed without such a gain. A long cooling shows its gain only at its end. */
  hasStalled(seconds: number): boolean {
    const { problem, best } = this.run;
    const worth = worthOf(problem, best);
    if (best.cost < this.mark.cost - SIGNIFICANT * worth) this.mark = { cost: best.cost, seconds };
    const wait = Math.min(
      WAIT.most,
      WAIT.seconds + WAIT.perGene * best.sets.length + WAIT.perEntry * nonzerosOf(problem),
    );
    return seconds - this.mark.seconds > Math.max(seconds / 3, wait);
  }
}
