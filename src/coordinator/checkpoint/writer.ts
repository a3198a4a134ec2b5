import { type Cover, cheapest } from '../../shared/cover.js';
import { InputError, messageOf } from '../../shared/errors.js';
import { finishInSlices, type Steps } from '../../shared/steps.js';
import type { AlgorithmFactory } from '../algorithm.js';
import type { Terms } from '../constraints.js';
import type { Coordinator } from '../loop/coordinator.js';
import { Loop } from '../loop/loop.js';
import type { Stats } from '../stats.js';
import type { Supervisor } from '../supervisor.js';
import { type Checkpoint, encode, hashOf, readCheckpoint, writeAtomically } from './file.js';
import { capture, restore, type SearchState } from './state.js';

const INTERVAL_MILLISECONDS = 3000;
/** Saves grow rarer when they would take more of the coordinator's time than this. */
const TIME_SHARE = 0.005;
const LONGEST_INTERVAL_MILLISECONDS = 30_000;
/** Covers in the user's indices are costly to make, and a few carry most of a population's worth. */
const MAX_PORTABLE_COVERS = 16;

/** A moment that the run can continue from. */
interface Snapshot {
  readonly run: Coordinator;
  readonly state: SearchState;
  readonly counts: Checkpoint['counts'];
}

/** Continues a run from its checkpoint file, and keeps that file current. */
export class Keeper {
  private snapshot: () => Snapshot | undefined = () => undefined;
  private current: (() => Checkpoint) | undefined;
  private writing: Promise<void> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private failing = false;

  private constructor(
    private readonly file: string,
    private readonly terms: Terms,
    private readonly supervisor: Supervisor,
    private readonly problemHash: string,
    /** What the file held, if it existed. */
    readonly loaded: Checkpoint | undefined,
  ) {}

  /** Throws an InputError, and writes nothing, if the file is damaged or belongs to another problem. */
  static async open(file: string, terms: Terms, supervisor: Supervisor): Promise<Keeper> {
    const loaded = await readCheckpoint(file);
    const hash = await finishInSlices(hashOf(terms.problem));
    const isOutOfRange = (sets: Int32Array): boolean => (sets.at(-1) ?? -1) >= terms.problem.setCount;
    if (loaded && (loaded.problem !== hash || loaded.covers.some(isOutOfRange))) {
      throw new InputError('the checkpoint belongs to another problem', { file });
    }
    const { stats } = supervisor;
    for (const name of Object.keys(countsOf(stats))) stats[name as keyof Stats] = loaded?.counts[name] ?? 0;
    return new Keeper(file, terms, supervisor, hash, loaded);
  }

  /** Saves now, so that a file that cannot be written shows at once, and then every few seconds. */
  begin(seed: number, answer: () => Cover): void {
    this.current = () => {
      const { loaded } = this;
      const snapshot = this.snapshot();
      const others = snapshot ? portableCovers(snapshot) : (loaded?.covers.slice(1) ?? []);
      return {
        problem: this.problemHash,
        seed,
        counts: snapshot?.counts ?? loaded?.counts ?? {},
        covers: [answer().sets, ...others],
        search: snapshot?.state ?? loaded?.search,
      };
    };
    this.saveRegularly();
  }

  /** The loop that goes on from the file's exact state if that still fits, and otherwise from its covers. */
  *resume(run: Coordinator, factory: AlgorithmFactory): Steps<{ loop: Loop; settlers: Cover[] }> {
    const { loaded } = this;
    const reduced = run.problem === this.terms.problem ? this.problemHash : yield* hashOf(run.problem);
    const restored = loaded && restore(loaded.search, run, reduced, factory);
    // A deterministic run that was saved before its first round can only repeat itself by starting again.
    const startsAgain = !loaded || (run.settings.deterministic && loaded.search === undefined);
    const settlers = restored || startsAgain ? [] : yield* this.salvage(loaded, run);
    if (restored && run.initial && !run.settings.deterministic) settlers.push(run.initial);
    run.best = cheapest([run.best, ...settlers]);
    const loop = restored ?? new Loop(run, factory(run));
    this.follow(loop, reduced);
    return { loop, settlers };
  }

  /** Saves one last time. */
  async close(): Promise<void> {
    clearTimeout(this.timer);
    this.save();
    await this.writing;
  }

  private *salvage(loaded: Checkpoint, run: Coordinator): Steps<Cover[]> {
    const covers: Cover[] = [];
    for (const sets of loaded.covers) covers.push(yield* this.terms.project(run.reduction, sets));
    run.initial = cheapest(run.initial ? [run.initial, ...covers] : covers);
    if (loaded.search !== undefined) {
      const message = `${this.file} was saved with other settings or by another release: continuing from its covers`;
      this.supervisor.emit({ type: 'notice', message });
    }
    return covers;
  }

  /** A deterministic run continues from the end of a round. Any other can do without the tasks that were out. */
  private follow(loop: Loop, reduced: string): void {
    const { run } = loop;
    const take = (): Snapshot => ({ run, state: capture(loop, reduced), counts: countsOf(this.supervisor.stats) });
    loop.betweenRounds = () => {
      const taken = run.settings.deterministic ? take() : undefined;
      this.snapshot = () => taken ?? take();
    };
  }

  private saveRegularly(): void {
    const start = performance.now();
    this.save();
    const pause = Math.max(INTERVAL_MILLISECONDS, (performance.now() - start) / TIME_SHARE);
    this.writing.then(() => {
      if (this.supervisor.stopped) return;
      this.timer = setTimeout(() => this.saveRegularly(), Math.min(pause, LONGEST_INTERVAL_MILLISECONDS));
    });
  }

  /** A failure is told once until a save succeeds again, and never ends the run. */
  private save(): void {
    const { current } = this;
    if (!current) return;
    // The state is encoded now and written in its turn. A failure of either is handled in one place.
    const encoded = (async () => encode(current()))();
    this.writing = Promise.allSettled([this.writing, encoded]).then(async () => {
      try {
        await writeAtomically(this.file, await encoded);
        this.failing = false;
      } catch (error) {
        // The system's message ends with the name of the draft, which means nothing to the user.
        const message = `cannot write the checkpoint ${this.file}: ${messageOf(error).replace(/, \w+ '.*/s, '')}`;
        if (!this.failing) this.warn(message);
        this.failing = true;
      }
    });
  }

  /** A caller of the library that listens to no event must still learn that its run is not being saved. */
  private warn(message: string): void {
    if (this.supervisor.observed) this.supervisor.emit({ type: 'notice', message });
    else process.emitWarning(message, 'IslecoverWarning');
  }
}

function countsOf({
  coordinatorSeconds: _coordinator,
  workerSeconds: _workers,
  ...counts
}: Stats): Checkpoint['counts'] {
  return counts;
}

/** The cheapest of the central members and the islands' best, in the user's indices. */
function portableCovers({ run, state }: Snapshot): Int32Array[] {
  const champions = state.islands.flatMap(({ members }) => (members.length > 0 ? [cheapest(members)] : []));
  return [...new Set([...state.members, ...champions])]
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MAX_PORTABLE_COVERS)
    .map(({ sets }) => run.reduction.lift(sets));
}
