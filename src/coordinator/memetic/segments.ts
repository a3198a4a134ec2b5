import type { Schema } from '../../shared/genetic/types.js';
import { Breeder } from '../../shared/memetic/breeder.js';
import type { Couple } from '../../shared/memetic/cutter.js';
import type { Cut, Segment, SegmentAnswer } from '../../shared/memetic/segment.js';
import { drawTactics, type Guide, type Tactic } from '../../shared/memetic/tactics.js';
import type { Result } from '../../shared/protocol/index.js';
import type { Run } from '../run.js';
import type { Settings } from '../settings.js';
import { FEW_WORKERS, MOST_SEGMENTS, SEGMENTS_PER_WORKER } from './parameters.js';
import { taskWork } from './scale.js';

/** A segment with the parents that it was cut from. */
interface Assignment {
  readonly couple: Couple;
  readonly segment: Segment;
}

/** The segments that go to one worker together. */
export interface SegmentTask {
  readonly kind: 'segment' | 'sweep';
  readonly assignments: readonly Assignment[];
}

/** The first member's genes are cut into so many `segments`, and the first few are `searched`, once by each tactic. */
export interface Sweep {
  readonly segments: number;
  readonly searched: number;
  readonly tactics: readonly Tactic[];
}

export interface Answered extends Assignment {
  readonly kind: SegmentTask['kind'];
  readonly answer: SegmentAnswer;
}

/** `none` is about the central population: islands still need something to cut by. */
export function cutOf({ operators, segments = 'structural' }: Settings): Cut {
  if (operators.segments) return 'own';
  return segments === 'none' ? 'structural' : segments;
}

/** Cuts segments out of the central population, sends them out, and checks what comes back. */
export class Segments {
  readonly breeder: Breeder;
  /** For each gene of a lead, how many of the segments that are not yet merged have freed it. */
  private readonly busy: Uint16Array | undefined;
  private readonly covered: Uint8Array;
  private arrived: Answered[] = [];

  constructor(
    private readonly run: Run,
    hasLead: boolean,
  ) {
    const { problem, settings, random } = run;
    this.breeder = new Breeder({ ...settings, problem, random, cut: cutOf(settings) });
    this.busy = hasLead ? new Uint16Array(problem.setCount) : undefined;
    this.covered = new Uint8Array(problem.elementCount);
  }

  /** Segments for so many tasks. Each plan costs a pass over its parent, so it serves as many tasks as it has room for. */
  cut(schema: Schema, multipliers: Float64Array, guide: Guide, taskCount: number): SegmentTask[] {
    const { run, breeder, busy } = this;
    const most = guide.byParts ? MOST_SEGMENTS : 1;
    const quota =
      busy && run.workers > FEW_WORKERS ? Math.ceil(guide.genes / SEGMENTS_PER_WORKER / run.workers) : Infinity;
    const draw = (): Tactic[] => withinQuota(drawTactics(guide, taskWork(run), most, run.random), quota);
    const tasks = Array.from({ length: taskCount }, draw);
    const waiting = tasks.flat().sort((a, b) => b.genes - a.genes);
    const assigned = new Map<Tactic, Assignment>();
    while (waiting.length > 0) {
      const before = [...waiting];
      const couple = breeder.couple(run.members, schema, busy && 0);
      const segments = breeder.plan(couple, waiting, multipliers, busy);
      const left = new Set(waiting);
      const taken = before.filter((tactic) => !left.has(tactic));
      for (const [at, segment] of segments.entries()) assigned.set(taken[at], this.assign(couple, segment));
    }
    return tasks.map((tactics) => ({ kind: 'segment', assignments: tactics.flatMap((it) => assigned.get(it) ?? []) }));
  }

  cutSweep(schema: Schema, multipliers: Float64Array, { segments, searched, tactics }: Sweep): SegmentTask[] {
    const couple = this.breeder.couple(this.run.members, schema, 0);
    const parts = this.breeder.partition(couple, tactics[0], segments, multipliers).slice(0, searched);
    const all = tactics.flatMap((tactic) => parts.map((part) => ({ ...part, tactic })));
    return all.map((segment) => ({ kind: 'sweep', assignments: [this.assign(couple, segment)] }));
  }

  /** Sends one task and gives its work. Its answers wait for `collect`. */
  async dispatch({ kind, assignments }: SegmentTask): Promise<number> {
    const { run } = this;
    const segments = assignments.map(({ segment }) => segment);
    const check = ({ answers }: Result<'segment'>): boolean =>
      answers.length === segments.length && answers.every((answer, at) => this.solves(segments[at], answer));
    const { result, work } = await run.submit(kind, { segments, rules: run.settings.rules }, { check });
    this.arrived.push(...assignments.map((assignment, at) => ({ ...assignment, kind, answer: result.answers[at] })));
    return work;
  }

  /** Every answer that has come, of whichever round. The busier the coordinator is, the more it merges at once. */
  collect(): Answered[] {
    const { arrived } = this;
    this.arrived = [];
    for (const { segment } of arrived) this.markBusy(segment, -1);
    return arrived;
  }

  private assign(couple: Couple, segment: Segment): Assignment {
    this.markBusy(segment, 1);
    return { couple, segment };
  }

  private markBusy({ first }: Segment, change: number): void {
    const { busy } = this;
    if (busy) for (let i = 0; i < first.length; i++) busy[first[i]] += change;
  }

  /** A variant is repaired like any child, so only its size is checked. */
  private solves({ elements }: Segment, { sets, variant }: SegmentAnswer): boolean {
    const { setStart, setElements } = this.run.problem;
    const { covered } = this;
    if (Math.max(sets.length, variant.length) > elements.length) return false;
    for (let i = 0; i < elements.length; i++) covered[elements[i]] = 0;
    for (let i = 0; i < sets.length; i++) {
      for (let k = setStart[sets[i]], end = setStart[sets[i] + 1]; k < end; k++) covered[setElements[k]] = 1;
    }
    for (let i = 0; i < elements.length; i++) if (covered[elements[i]] === 0) return false;
    return true;
  }
}

/** The first tactics, which together free at most so many genes. The last of them may be cut down. */
function withinQuota(tactics: readonly Tactic[], quota: number): Tactic[] {
  let left = quota;
  return tactics.flatMap((tactic) => {
    const genes = Math.min(left, tactic.genes);
    left -= genes;
    return genes > 0 ? [{ ...tactic, genes }] : [];
  });
}
