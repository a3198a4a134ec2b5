import { breedingOperators } from '../../shared/genetic/operators.js';
import type { Rules } from '../../shared/genetic/types.js';
import { sumOf, valuesAt } from '../../shared/goal.js';
import { gather, joined, NO_FRACTIONS, scatter } from '../../shared/memetic/fractions.js';
import type { Segment, SegmentAnswer, Stage } from '../../shared/memetic/segment.js';
import { cools } from '../../shared/memetic/tactics.js';
import { toPart, toWhole } from '../../shared/part.js';
import { Relaxation } from '../../shared/proof/relaxation.js';
import type { Payload, Result } from '../../shared/protocol/index.js';
import { difference, flagsOf, union } from '../../shared/sorted.js';
import type { TaskContext } from '../context.js';
import { runStage } from '../search/stage.js';
import { coreOf } from './core.js';
import { solveSmallParts } from './small-parts.js';

/** The share of a stage's work that may go into the multipliers of what the schema leaves open. */
const PRICING_SHARE = 0.1;

export function searchSegments(
  { segments, stage, rules }: Payload<'segment'>,
  context: TaskContext,
): Result<'segment'> {
  const total = segments.reduce((sum, { elements }) => sum + elements.length, 0);
  const stageOf = ({ elements }: Segment): Stage => ({ ...stage, work: (stage.work * elements.length) / total });
  return { answers: segments.map((segment) => searchSegment(segment, stageOf(segment), rules, context)) };
}

/** Crosses and mutates the parents if there are any, solves the small parts exactly, and searches the rest. */
function searchSegment(segment: Segment, stage: Stage, rules: Rules, context: TaskContext): SegmentAnswer {
  const start = { ...segment.start, sets: childOf(segment, rules, context) };
  const core = coreOf(segment, union(start.sets, segment.best), stage.tactic, context);
  const { solved, rest, places } = segment.allowed
    ? solveSmallParts(core, context.meter)
    : { solved: new Int32Array(0), rest: core };
  if (rest.elementCount === 0) return { best: solved, end: { ...start, sets: solved } };

  const within = (values: Float64Array): Float64Array =>
    places && values.length > 0 ? valuesAt(values, places) : values;
  let multipliers = within(segment.multipliers);
  if (segment.allowed && !cools(stage.tactic.method)) {
    // Fixing the other genes changes what each element is worth.
    const relaxation = new Relaxation(rest, { ...start, multipliers }, new Float64Array(rest.setCount));
    multipliers = relaxation.solve(PRICING_SHARE * stage.work).multipliers;
    context.meter.work += relaxation.work;
  }
  const { setCount } = context.problem;
  const fractions =
    start.fractions.sets.length > 0
      ? gather(valuesAt(scatter(start.fractions, new Float64Array(setCount)), rest.sets))
      : NO_FRACTIONS;
  const opening = {
    start: { ...start, sets: toPart(rest, start.sets), weights: within(start.weights), fractions },
    best: toPart(rest, segment.best),
    multipliers,
  };
  const { best, end } = runStage(rest, opening, stage, context);
  const weights = new Float64Array(
    end.weights.length > 0 && Number.isFinite(sumOf(end.weights)) ? core.elementCount : 0,
  );
  for (let i = 0; i < end.weights.length && weights.length > 0; i++)
    weights[places?.[i] ?? i] = Math.max(0, end.weights[i]);
  const weightPrice = end.weightPrice > 0 && end.weightPrice < Infinity ? end.weightPrice : start.weightPrice;
  const reached = joined([{ ...end.fractions, sets: end.fractions.sets.map((set) => rest.sets[set]) }], setCount);
  return {
    best: union(solved, toWhole(rest, best)),
    end: { fractions: reached, sets: union(solved, toWhole(rest, end.sets)), weights, weightPrice },
  };
}

/** The first parent's genes, after the crossover and the mutation of the open ones. */
function childOf({ start, parents }: Segment, rules: Rules, context: TaskContext): Int32Array {
  const { problem, operators, random, meter } = context;
  if (!parents || parents.genes.length === 0) return start.sets;
  const { genes } = parents;
  const mating = {
    ...parents,
    first: flagsOf(genes, start.sets),
    second: flagsOf(genes, parents.second),
    problem,
    random,
  };
  const { crossover, mutation } = breedingOperators(rules, operators);
  const child = new Uint8Array(genes.length);
  crossover(child, mating);
  mutation(child, mating);
  meter.matings++;
  return union(
    difference(start.sets, genes),
    genes.filter((_, i) => child[i] !== 0),
  );
}
