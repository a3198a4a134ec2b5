import { Prover } from '../../../src/coordinator/proof/index.js';
import { handle } from '../../../src/island/handler.js';
import { costUnit, provesOptimal } from '../../../src/shared/costs.js';
import { isTrueCover } from '../../../src/shared/cover.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { withGoal } from '../../../src/shared/goal.js';
import { Protocol } from '../../../src/shared/protocol/index.js';
import { finish } from '../../../src/shared/steps.js';

/** A run for a prover alone: its search counts work and finds nothing, and its tasks run on this thread. */
export class Stand {
  settings = { deterministic: false };
  lowerBound = 0;
  workers = 2;
  work = 0;
  searchWork = 0;
  tasks = [];
  warnings = [];
  best;
  prover;
  prices;
  problem;
  /** May answer a task in place of an honest worker. */
  intercept = (_kind, _payload, _options) => undefined;

  constructor(problem) {
    this.problem = withGoal(problem);
    this.best = repair(problem, []);
    this.prices = { multipliers: new Float64Array(problem.elementCount), weightPrice: 1 };
    this.prover = new Prover(this);
  }

  get isProven() {
    return provesOptimal(this.lowerBound, this.best.cost, costUnit(this.problem));
  }

  async round(searchWork = 1e12) {
    this.work += searchWork;
    this.searchWork += searchWork;
    await Promise.all(this.prover.dispatch(this.prices));
  }

  async prove(rounds = 200) {
    for (let round = 0; round < rounds && !this.isProven; round++) await this.round();
    return this;
  }

  async submit(kind, payload, options) {
    this.tasks.push({ kind, trusted: options.trusted });
    const staged = this.intercept(kind, payload, options);
    if (staged) return staged;
    const protocol = new Protocol(this.problem);
    const task = protocol.parseTask({ id: 0, seed: 0, kind, payload });
    const { result, work } = protocol.parseAnswer(kind, await handle(task, this.problem, {}));
    if (options.check?.(result) === false) throw new Error('an honest answer was refused');
    this.work += work;
    return { result, work, remote: false };
  }

  async compute(steps) {
    return finish(steps);
  }

  repair(sets) {
    return repair(this.problem, sets);
  }

  record(cover) {
    if (!isTrueCover(this.problem, cover)) throw new Error('a false cover was recorded');
    if (cover.cost < this.best.cost) this.best = cover;
  }

  warn(message) {
    this.warnings.push(message);
  }

  raiseBound(bound) {
    this.lowerBound = Math.max(this.lowerBound, bound);
  }
}
