import type { Cover } from '../../shared/cover.js';
import { Repair } from '../../shared/genetic/repair.js';
import { findSchema } from '../../shared/genetic/schema.js';
import { admit } from '../../shared/paper/admit.js';
import { Batch } from '../../shared/paper/batch.js';
import { Layout, segmenterFor } from '../../shared/paper/layout.js';
import type { Payload } from '../../shared/protocol/index.js';
import type { TaskContext } from '../context.js';
import { breedShare } from './segments.js';
import { randomIndividuals } from './start.js';

/** One epoch of the paper's sequential algorithm, one child at a time. An island without members starts afresh. */
export function evolveIsland(epoch: Payload<'paperIsland'>, context: TaskContext): Cover[] {
  const { problem, operators, random, meter } = context;
  const members = [...epoch.members];
  if (members.length === 0) {
    const seeds = Array.from({ length: epoch.population }, () => random.bits() >>> 0);
    for (const cover of randomIndividuals(seeds, context)) admit(members, epoch.population, cover, random);
  }
  const segmenter = segmenterFor(epoch.segments, operators);
  const repair = new Repair(problem);
  let layout: Layout | undefined;
  for (let born = 0; born < epoch.children; born++) {
    layout ??= new Layout(problem, findSchema(members), segmenter, random);
    const batch = new Batch(members, layout, epoch.rules, Int32Array.of(random.bits()));
    const share = batch.share(0, layout.segments.length);
    const [child] = batch.merge(problem, [{ genes: share.genes, cells: breedShare(share, context) }]);
    if (admit(members, epoch.population, repair.run(child), random) === 'entered') layout = undefined;
  }
  meter.work += repair.work;
  return members;
}
