/** Seeded schedules of faults, and the runs that they are set upon. */
import { Random } from '../../dist/shared/random.js';

/** These befall the next task that a worker takes. */
export const TASK_FAULTS = ['worker dies', 'worker freezes', 'answer twice', 'answer late', 'lie'] as const;
const PROCESS_FAULTS = [
  'node dies',
  'node stops',
  'node freezes',
  'server restarts',
  'coordinator dies',
  'coordinator freezes',
] as const;
const KINDS = [...TASK_FAULTS, ...PROCESS_FAULTS];
const MAX_FAULTS = 8;
/** The longest is beyond the 4 s after which peers give each other up. */
const MILLISECONDS = [10, 100, 700, 2500, 5000];
/** No fault comes so late that the run may be over first. */
const LATEST = 0.85;

export interface Fault {
  readonly kind: (typeof KINDS)[number];
  /** How many tasks are answered before it, as a share of those of the run without faults. */
  readonly at: number;
  /** How long the delay, the freeze or the absence lasts. */
  readonly milliseconds: number;
  /** Chooses the node, or the lie. */
  readonly choice: number;
}

export interface Schedule {
  readonly seed: number;
  readonly nodes: number;
  /** The coordinator's own threads. */
  readonly threads: number;
  readonly faults: readonly Fault[];
}

/** A kind comes at most twice, since a task that fails three times on the coordinator's threads rightly ends a run. */
export function scheduleOf(seed: number): Schedule {
  const random = new Random(seed);
  const kinds = random.shuffle([...KINDS, ...KINDS]).slice(0, 1 + random.below(MAX_FAULTS));
  const faults = kinds.map((kind) => ({
    kind,
    at: LATEST * random.fraction(),
    milliseconds: random.pick(MILLISECONDS),
    choice: random.below(2 ** 20),
  }));
  return { seed, nodes: 1 + random.below(3), threads: random.below(2), faults: faults.sort((a, b) => a.at - b.at) };
}

/** Gives a function to call at each answer, which tells the faults that are due then. */
export function countdown({ faults }: Schedule, taskCount: number): () => Fault[] {
  let answers = 0;
  return () => {
    const answered = answers++;
    return faults.filter(({ at }) => Math.floor(at * taskCount) === answered);
  };
}
