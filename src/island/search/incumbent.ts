import { type Cover, undercuts } from '../../shared/cover.js';
import { type Repairer, repairerOf } from '../../shared/genetic/repairer.js';
import type { GoalProblem } from '../../shared/goal.js';
import { Recombiner } from '../../shared/memetic/recombine.js';

/** The answer to beat. A search gains in one place while it loses in another, so it takes the parts that are no worse. */
export class Incumbent {
  cover: Cover;
  private readonly repairer: Repairer;
  private readonly recombiner: Recombiner;

  /** Unless it goes `byParts`, it takes all or nothing of what it is offered. */
  constructor(
    problem: GoalProblem,
    sets: Int32Array,
    private readonly byParts: boolean,
  ) {
    this.repairer = repairerOf(problem);
    this.recombiner = new Recombiner(problem);
    this.cover = this.repairer.run(sets);
  }

  get work(): number {
    return 2 * this.repairer.work + this.recombiner.work;
  }

  /** Takes any sets, and gives the answer that repair makes of them. */
  offer(sets: Int32Array): Cover {
    const trial = this.repairer.run(sets);
    const merged = this.byParts ? this.repairer.run(this.recombiner.merge(this.cover.sets, trial.sets)) : trial;
    for (const each of [trial, merged]) if (!undercuts(this.cover.cost, each.cost)) this.cover = each;
    return trial;
  }
}
