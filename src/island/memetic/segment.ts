import { breedingOperators } from '../../shared/genetic/operators.js';
import type { Rules } from '../../shared/genetic/types.js';
import { valuesAt } from '../../shared/goal.js';
import { gather, joined, NO_FRACTIONS, scatter } from '../../shared/memetic/fractions.js';
import { packAnswer, unpackSegment } from '../../shared/memetic/packing.js';
import {
  NO_WEIGHTS,
  type Segment,
  type SegmentAnswer,
  type Stage,
  type Weights,
} from '../../shared/memetic/segment.js';
import { cools, learns } from '../../shared/memetic/tactics.js';
import { type Part, toPart, toWhole } from '../../shared/part.js';
import { Relaxation } from '../../shared/proof/relaxation.js';
import { difference, flagsOf, union } from '../../shared/sorted.js';
import type { Handler, TaskContext } from '../context.js';
import { type Opening, runStage } from '../search/stage.js';
import { coreOf } from './core.js';
import { type Scope, scopeOf } from './scope.js';
import { solveSmallParts } from './small-parts.js';

/** The share of a stage's work that may go into the multipliers of what the schema leaves open. */
const PRICING_SHARE = 0.1;

const NONE: Int32Array = new Int32Array(0);
const UNLEARNED = { weights: NO_WEIGHTS, fractions: NO_FRACTIONS };

export const answerSegments: Handler<'segment' | 'contest'> = ({ segments: packed, stage, rules }, context) => {
  const segments = packed.map(unpackSegment);
  const answers = searchSegments(segments, stage, rules, context);
  return { answers: answers.map((answer, at) => packAnswer(answer, segments[at])) };
};

/** The segments share the stage's work by their sizes. */
export function searchSegments(
  segments: readonly Segment[],
  stage: Stage,
  rules: Rules,
  context: TaskContext,
): SegmentAnswer[] {
  const scopes = segments.map((segment) => scopeOf(context.problem, segment));
  const total = scopes.reduce((sum, { elements }) => sum + elements.length, 0);
  const stageOf = ({ elements }: Scope): Stage => ({ ...stage, work: (stage.work * elements.length) / total });
  return scopes.map((scope, at) => searchSegment(segments[at], scope, stageOf(scope), rules, context));
}

/** Crosses and mutates the parents if there are any, solves the small parts exactly, and searches the rest. */
function searchSegment(
  segment: Segment,
  scope: Scope,
  stage: Stage,
  rules: Rules,
  context: TaskContext,
): SegmentAnswer {
  const settled = (sets: Int32Array): SegmentAnswer => ({ best: sets, end: { ...segment.start, ...UNLEARNED, sets } });
  if (scope.elements.length === 0) return settled(NONE);
  const start = { ...segment.start, sets: childOf(segment, rules, context) };
  const open = { ...segment, ...scope, multipliers: valuesOrZeros(segment.multipliers, scope.places) };
  const core = coreOf(open, union(start.sets, segment.best), stage.tactic, context);
  const {
    solved,
    rest,
    places: inCore,
  } = segment.allowed ? solveSmallParts(core, context.meter) : { solved: NONE, rest: core };
  if (rest.elementCount === 0) return settled(solved);

  const places = inCore?.map((place) => scope.places[place]) ?? scope.places;
  const { best, end } = runStage(rest, openingOf({ ...segment, start }, rest, places, stage, context), stage, context);
  const weightPrice = end.weightPrice > 0 && end.weightPrice < Infinity ? end.weightPrice : start.weightPrice;
  // Only a search that learns may go on beyond its end.
  const learned =
    stage.to === 1 && !learns(stage.tactic.method)
      ? UNLEARNED
      : {
          weights: weightsAfter(start.weights, end.weights, places, scope.size),
          fractions: joined(
            [{ ...end.fractions, sets: end.fractions.sets.map((set) => rest.sets[set]) }],
            context.problem.setCount,
          ),
        };
  return {
    best: union(solved, toWhole(rest, best)),
    end: { ...learned, sets: union(solved, toWhole(rest, end.sets)), weightPrice },
  };
}

/** Where a segment's search begins, in the indices of a part whose elements have these places in it. */
function openingOf(segment: Segment, part: Part, places: Int32Array, stage: Stage, context: TaskContext): Opening {
  const { start, allowed } = segment;
  let multipliers = valuesOrZeros(segment.multipliers, places);
  if (allowed && segment.multipliers && !cools(stage.tactic.method)) {
    // Fixing the other genes changes what each element is worth.
    const relaxation = new Relaxation(part, { ...start, multipliers }, new Float64Array(part.setCount));
    multipliers = relaxation.solve(PRICING_SHARE * stage.work).multipliers;
    context.meter.work += relaxation.work;
  }
  const fractions =
    start.fractions.sets.length > 0
      ? gather(valuesAt(scatter(start.fractions, new Float64Array(context.problem.setCount)), part.sets))
      : NO_FRACTIONS;
  const weights = start.weights.length > 0 ? valuesOrZeros(start.weights, places) : NO_WEIGHTS;
  return {
    start: { ...start, sets: toPart(part, start.sets), weights, fractions },
    best: toPart(part, segment.best),
    multipliers,
  };
}

function valuesOrZeros(values: Weights | null, places: Int32Array): Float64Array {
  const picked = new Float64Array(places.length);
  for (let i = 0; values && i < places.length; i++) picked[i] = values[places[i]];
  return picked;
}

/** A segment's weights, with what a kernel has learned at these places. If that overflows, nothing is kept of it. */
function weightsAfter(before: Weights, learned: Weights, places: Int32Array, count: number): Float32Array {
  if (learned.length === 0) return NO_WEIGHTS;
  const weights = new Float32Array(count);
  weights.set(before);
  for (let i = 0; i < learned.length; i++) {
    weights[places[i]] = Math.max(0, learned[i]);
    if (!Number.isFinite(weights[places[i]])) return NO_WEIGHTS;
  }
  return weights;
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
