import { repairerOf } from '../../shared/genetic/repairer.js';
import { findSchema } from '../../shared/genetic/schema.js';
import { Population } from '../../shared/memetic/population.js';
import { conclude, planStage, trialOf } from '../../shared/memetic/stages.js';
import { tacticOf } from '../../shared/memetic/tactics.js';
import { finish } from '../../shared/steps.js';
import type { Handler } from '../context.js';
import { searchSegments } from './segment.js';

/** The coordinator's round in small, on one worker and until the work is done. */
export const evolve: Handler<'island'> = (payload, context) => {
  const { tactic, prices, breeding, work } = payload;
  const { problem, random, meter } = context;
  const members = payload.members.length > 0 ? [...payload.members] : [repairerOf(problem).run([])];
  const population = new Population(context, breeding, members, { ...payload.generation });
  const schema = () => findSchema(members);
  let { trajectory } = payload;
  do {
    // A restless trajectory finds an orderly cover at best, and those that follow it mend the flaws.
    const isRestless = tactic.method === 'weighting' && population.generation.ended === 0;
    trajectory ??= population.begin(schema, isRestless ? tactic : tacticOf(tactic.method, problem, random), prices);
    const layout = population.listsOf(schema, trajectory);
    const plan = planStage(population, trajectory, layout, Math.max(work / 4, work - meter.work), prices);
    const answers = searchSegments(plan.cut.segments, plan.stage, breeding.rules, context);
    const trial = trialOf(plan, answers);
    if (trial) population.placeChild(finish(population.merged(trial)));
    const outcome = conclude(population, plan, answers, trial);
    if (outcome.end) population.placeEnd(finish(population.repaired(outcome.end)));
    trajectory = outcome.trajectory;
    meter.work += 20 * problem.elementCount + 1e4;
  } while (meter.work + population.work < work);
  meter.work += population.work;
  return { members, generation: population.generation, trajectory };
};
