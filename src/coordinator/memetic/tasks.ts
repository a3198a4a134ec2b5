import { setsOf } from '../../shared/matrix.js';
import type { Cut } from '../../shared/memetic/cut.js';
import { type PackedAnswer, packSegment, unpackAnswer } from '../../shared/memetic/packing.js';
import type { Segment, SegmentAnswer, Stage } from '../../shared/memetic/segment.js';
import type { Result } from '../../shared/protocol/index.js';
import { positionOf } from '../../shared/sorted.js';
import type { Run } from '../run.js';

/** So many of a segment's elements are checked for being covered. */
const SAMPLE = 8;

/** Sends a stage's segments out, in as many tasks as the stage was planned for, and checks what comes back. */
export class SegmentTasks {
  constructor(private readonly run: Run) {}

  async dispatch({ segments }: Cut, stage: Stage, most = segments.length): Promise<SegmentAnswer[]> {
    const count = Math.min(most, segments.length);
    const end = (task: number): number => Math.round((task * segments.length) / count);
    const own = { ...stage, work: stage.work / count };
    const tasks = Array.from({ length: count }, (_, task) =>
      this.taskOf('segment', segments.slice(end(task), end(task + 1)))(own),
    );
    return (await Promise.all(tasks)).flat();
  }

  /** Packs some segments once, for any number of searches. Each call of the function sends one task, and gives its answers. */
  taskOf(kind: 'segment' | 'contest', segments: Segment[]): (stage: Stage) => Promise<SegmentAnswer[]> {
    const { run } = this;
    const packed = segments.map(packSegment);
    const check = ({ answers }: Result<'segment'>): boolean =>
      answers.length === segments.length && answers.every((answer, at) => this.fits(segments[at], answer));
    return async (stage) => {
      const { result } = await run.submit(kind, { segments: packed, stage, rules: run.settings.rules }, { check });
      return result.answers.map((answer, at) => unpackAnswer(answer, segments[at]));
    };
  }

  /** An answer claims no cost, and all of it is repaired. So a sample is enough to keep a faulty worker from wasting stages. */
  private fits({ elements, held, best }: Segment, { best: { added, dropped }, end }: PackedAnswer): boolean {
    const { problem } = this.run;
    const size = elements?.length ?? problem.elementCount;
    if (end.weights.length > 0 && end.weights.length !== size) return false;
    const has = (list: Int32Array, set: number): boolean => positionOf(list, set) >= 0;
    const isChosen = (set: number): boolean =>
      has(held, set) || has(added, set) || (has(best, set) && !has(dropped, set));
    for (let place = 0; problem.goal.kind === 'times' && place < size; place += Math.ceil(size / SAMPLE)) {
      const element = elements?.[place] ?? place;
      let lack = problem.goal.times[element];
      if (!setsOf(problem, element).some((set) => isChosen(set) && --lack <= 0) && lack > 0) return false;
    }
    return true;
  }
}
