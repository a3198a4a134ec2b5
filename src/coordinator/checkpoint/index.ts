import { type Cover, cheapest } from '../../shared/cover.js';
import { InputError } from '../../shared/errors.js';
import type { Matrix } from '../../shared/matrix.js';
import { finishInSlices, type Steps } from '../../shared/steps.js';
import type { Algorithm } from '../algorithm.js';
import type { Clock } from '../clock.js';
import type { Observer } from '../loop/search.js';
import type { Monitor } from '../monitor.js';
import type { Presolved } from '../presolved.js';
import type { Constraints } from '../question/constraints.js';
import type { Run, Start } from '../run.js';
import type { Settings } from '../settings.js';
import type { Counts, Statistics } from '../stats.js';
import { type Checkpoint, hashOf, readCheckpoint } from './file.js';
import { CheckpointLock } from './lock.js';
import { capture, fittingState, type SearchState } from './state.js';
import { CheckpointWriter } from './writer.js';

/** Covers in the user's indices are costly to make, and a few carry most of a population's worth. */
const MAX_PORTABLE_COVERS = 16;

/** A run with its algorithm. `Begin` makes them, and throws if the algorithm cannot use what was `saved`. */
type Begun = { run: Run; algorithm: Algorithm };
type Begin = (start: Start, saved?: unknown) => Begun;

/** A search to be saved. A deterministic one continues only from the end of a round, and so holds its last. */
interface Tracked extends Begun {
  readonly presolved: Presolved;
  readonly reduced: string;
  readonly held?: { state: SearchState; counts: Counts };
}

/** A checkpoint file that belongs to the user's problem, or does not exist yet. */
export interface CheckpointFile {
  readonly path: string;
  readonly problem: Matrix;
  readonly hash: string;
  readonly saved: Checkpoint | undefined;
  /** Whoever opened the file releases this after the last save. */
  readonly lock: CheckpointLock;
}

/** Throws an InputError, and leaves the file as it is, if it is in use, damaged or for another problem or goal. */
export async function openCheckpoint(
  path: string,
  constraints: Constraints,
  signal?: AbortSignal,
): Promise<CheckpointFile> {
  const lock = await CheckpointLock.acquire(path, signal);
  try {
    return { path, problem: constraints.problem, lock, ...(await readFor(constraints, path)) };
  } catch (error) {
    await lock.release();
    throw error;
  }
}

async function readFor({ problem, goal }: Constraints, path: string): Promise<Pick<CheckpointFile, 'hash' | 'saved'>> {
  const saved = await readCheckpoint(path);
  const matrixHash = await finishInSlices(hashOf(problem));
  const hash = goal ? `${matrixHash} ${goal.identity}` : matrixHash;
  const isOutOfRange = (sets: Int32Array): boolean => (sets.at(-1) ?? -1) >= problem.setCount;
  if (saved && (!saved.problem.startsWith(matrixHash) || saved.covers.some(isOutOfRange))) {
    throw new InputError('the checkpoint belongs to another problem', { file: path });
  }
  if (saved && saved.problem !== hash) throw new InputError('the checkpoint belongs to another goal', { file: path });
  return { hash, saved };
}

/** Continues a run from its checkpoint, and saves it there from the moment that it is made. */
export class Checkpointing {
  private readonly writer: CheckpointWriter;
  private tracked: Tracked | undefined;

  constructor(
    private readonly file: CheckpointFile,
    private readonly settings: Settings,
    private readonly monitor: Monitor,
    private readonly statistics: Statistics,
    clock: Clock,
  ) {
    this.writer = new CheckpointWriter(file.path, file.lock, monitor, () => this.current());
    monitor.fork([this.writer.saveRegularly(clock)]);
  }

  /** Goes on from the file's exact state if that still fits, and otherwise from its covers, which become `seeds`. */
  *resume(presolved: Presolved, start: Start, begin: Begin): Steps<Begun & { seeds: Cover[]; saver: Observer }> {
    const { file, settings } = this;
    const reduced = presolved.problem === file.problem ? file.hash : yield* hashOf(presolved.problem);
    const state = fittingState(file.saved?.search, presolved.problem, reduced, settings);
    const resumed = (state && this.fromState(state, start, begin)) ?? (yield* this.fromCovers(presolved, start, begin));
    const track = (): void => {
      const tracked = { ...resumed, presolved, reduced };
      this.tracked = settings.deterministic ? { ...tracked, held: this.snapshot(tracked) } : tracked;
    };
    return { ...resumed, saver: { onStart: track, onRound: track } };
  }

  /** Saves one last time. */
  close(): Promise<void> {
    return this.writer.save();
  }

  private fromState(state: SearchState, { initial }: Start, begin: Begin): (Begun & { seeds: Cover[] }) | undefined {
    const seeds = initial && !this.settings.deterministic ? [initial] : [];
    try {
      return { ...begin({ ...state, initial, best: cheapest([state.best, ...seeds]) }, state.algorithm), seeds };
    } catch {
      // Another release's state may trip an algorithm in any way. A fault of its own shows when it is made afresh.
      return undefined;
    }
  }

  private *fromCovers(presolved: Presolved, start: Start, begin: Begin): Steps<Begun & { seeds: Cover[] }> {
    const { path, saved } = this.file;
    const seeds: Cover[] = [];
    // A deterministic run that was saved before its first round can only repeat itself by starting again.
    if (!saved || (this.settings.deterministic && saved.search === undefined)) return { ...begin(start), seeds };
    for (const sets of saved.covers) seeds.push(yield* presolved.project(sets));
    if (saved.search !== undefined) {
      const message = `${path} was saved with other settings or by another release: continuing from its covers`;
      this.monitor.emit({ type: 'notice', message });
    }
    const initial = cheapest(start.initial ? [start.initial, ...seeds] : seeds);
    return { ...begin({ best: cheapest([start.best, ...seeds]), initial }), seeds };
  }

  private snapshot({ run, algorithm, reduced }: Tracked): NonNullable<Tracked['held']> {
    return { state: capture(run, algorithm, reduced), counts: this.statistics.counts() };
  }

  /** Until the search has begun, the saved one stays as it was. */
  private current(): Checkpoint {
    const { tracked, file } = this;
    const head = { problem: file.hash, seed: this.settings.seed };
    const { sets } = this.monitor.answer();
    if (!tracked) {
      const { counts = {}, covers = [], search } = file.saved ?? {};
      return { ...head, counts, covers: [sets, ...covers.slice(1)], search };
    }
    const { state, counts } = tracked.held ?? this.snapshot(tracked);
    return { ...head, counts, covers: [sets, ...portableCovers(state, tracked.presolved)], search: state };
  }
}

/** The cheapest of the central members and the islands' best, in the user's indices. */
function portableCovers({ members, islands }: SearchState, presolved: Presolved): Int32Array[] {
  const islandBests = islands.flatMap((island) => (island.members.length > 0 ? [cheapest(island.members)] : []));
  return [...new Set([...members, ...islandBests])]
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MAX_PORTABLE_COVERS)
    .map(({ sets }) => presolved.userSets(sets));
}
