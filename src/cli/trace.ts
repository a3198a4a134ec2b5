import { closeSync, openSync, writeFileSync } from 'node:fs';
import type { RunEvent } from '../coordinator/events.js';
import { OptionError } from '../shared/errors.js';
import { tell } from './terminal.js';
import { cannotWrite, descriptorOf, writeText } from './writable.js';

/** Events wait this long to share one write, which is as far as a reader who follows the file lags behind. */
const FLUSH_MILLISECONDS = 100;

/** Writes a run's events as JSON Lines while they happen. */
class Trace {
  private waiting = '';
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly file: string,
    private descriptor: number | undefined,
  ) {}

  readonly onEvent = ({ seconds, ...body }: RunEvent): void => {
    if (this.descriptor === undefined) return;
    this.waiting += `${JSON.stringify({ seconds: Number(seconds.toFixed(6)), ...body })}\n`;
    this.timer ??= setTimeout(() => this.flush(), FLUSH_MILLISECONDS).unref();
  };

  close(): void {
    this.flush();
    this.release();
  }

  /** A full disk ends the trace and not the run. */
  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.descriptor === undefined) return;
    try {
      if (this.isBorrowed) writeText(this.file, this.waiting);
      else writeFileSync(this.descriptor, this.waiting);
    } catch (error) {
      tell(`warning: ${cannotWrite('the rest of the trace', this.file, error)}`);
      this.release();
    }
    this.waiting = '';
  }

  private get isBorrowed(): boolean {
    return descriptorOf(this.file) !== undefined;
  }

  private release(): void {
    if (this.descriptor !== undefined && !this.isBorrowed) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

/** Starts a trace in a file, which it empties. It throws if the file cannot be written. */
export function openTrace(file: string): { onEvent(event: RunEvent): void; close(): void } {
  try {
    return new Trace(file, descriptorOf(file) ?? openSync(file, 'w'));
  } catch (cause) {
    throw new OptionError(cannotWrite('the trace', file, cause), { cause });
  }
}
