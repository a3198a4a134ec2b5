import type { Segment, SegmentAnswer, Stage } from '../../shared/memetic/segment.js';
import type { Result } from '../../shared/protocol/index.js';
import type { Run } from '../run.js';

/** Sends a stage's segments out, in as many tasks as the stage was planned for, and checks what comes back. */
export class SegmentTasks {
  private readonly lack: Int32Array;

  constructor(private readonly run: Run) {
    this.lack = new Int32Array(run.problem.elementCount);
  }

  async dispatch(segments: readonly Segment[], stage: Stage, most = segments.length): Promise<SegmentAnswer[]> {
    const count = Math.min(most, segments.length);
    const end = (task: number): number => Math.round((task * segments.length) / count);
    const tasks = Array.from({ length: count }, (_, task) => segments.slice(end(task), end(task + 1)));
    const answers = await Promise.all(
      tasks.map((own) => this.submit('segment', own, { ...stage, work: stage.work / count })),
    );
    return answers.flat();
  }

  /** Gives one task's answers. */
  async submit(kind: 'segment' | 'contest', segments: Segment[], stage: Stage): Promise<SegmentAnswer[]> {
    const { run } = this;
    const check = ({ answers }: Result<'segment'>): boolean =>
      answers.length === segments.length && answers.every((answer, at) => this.fits(segments[at], answer));
    return (await run.submit(kind, { segments, stage, rules: run.settings.rules }, { check })).result.answers;
  }

  /** An answer claims no cost, and all of it is repaired. So this only keeps a faulty worker from wasting the stage. */
  private fits({ elements, times }: Segment, { best, end }: SegmentAnswer): boolean {
    const { setStart, setElements, goal } = this.run.problem;
    const { lack } = this;
    if (end.weights.length > 0 && end.weights.length !== elements.length) return false;
    if (goal.kind !== 'times') return true;
    for (let i = 0; i < elements.length; i++) lack[elements[i]] = times[i];
    for (let i = 0; i < best.length; i++) {
      for (let k = setStart[best[i]], last = setStart[best[i] + 1]; k < last; k++) lack[setElements[k]]--;
    }
    for (let i = 0; i < elements.length; i++) if (lack[elements[i]] > 0) return false;
    return true;
  }
}
