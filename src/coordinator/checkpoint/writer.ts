import { messageOf } from '../../shared/errors.js';
import type { Clock } from '../clock.js';
import type { Monitor } from '../monitor.js';
import { type Checkpoint, encode } from './file.js';
import type { CheckpointLock } from './lock.js';

const INTERVAL_MILLISECONDS = 3000;
/** Saves grow rarer when they would take more of the coordinator's time than this. */
const TIME_SHARE = 0.005;
const LONGEST_INTERVAL_MILLISECONDS = 30_000;

/** Keeps a checkpoint file current. A failure is told once until a save succeeds again, and never ends the run. */
export class CheckpointWriter {
  private writing: Promise<void> = Promise.resolve();
  private failing = false;

  constructor(
    private readonly file: string,
    private readonly lock: CheckpointLock,
    private readonly monitor: Monitor,
    private readonly current: () => Checkpoint,
  ) {}

  /** Saves now, so that a file that cannot be written shows at once, and then every few seconds until the run ends. */
  async saveRegularly(clock: Clock): Promise<void> {
    for (;;) {
      const start = clock.now();
      const saved = this.save();
      const pause = Math.max(INTERVAL_MILLISECONDS, (clock.now() - start) / TIME_SHARE);
      await saved;
      await clock.sleep(Math.min(pause, LONGEST_INTERVAL_MILLISECONDS), this.monitor.signal);
    }
  }

  save(): Promise<void> {
    // The state is encoded now and written in its turn. A failure of either is handled in one place.
    const encoded = (async () => encode(this.current()))();
    this.writing = Promise.allSettled([this.writing, encoded]).then(async () => {
      try {
        await this.lock.write(await encoded);
        this.failing = false;
      } catch (error) {
        // The system's message ends with the name of the draft, which means nothing to the user.
        const message = `cannot write the checkpoint ${this.file}: ${messageOf(error).replace(/, \w+ '.*/s, '')}`;
        if (!this.failing) this.monitor.warn(message);
        this.failing = true;
      }
    });
    return this.writing;
  }
}
