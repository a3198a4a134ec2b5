import type { TaskKind } from '../../shared/protocol/index.js';
import { FIRST_WAIT_MILLISECONDS, LEAST_WAIT_MILLISECONDS, MEMORY, SLACK } from './parameters.js';

/** Learns how long each kind of task takes to come back. */
export class Timeouts {
  private readonly longest = new Map<TaskKind, number>();

  note(kind: TaskKind, milliseconds: number): void {
    this.longest.set(kind, Math.max(milliseconds, MEMORY * (this.longest.get(kind) ?? 0)));
  }

  /** The milliseconds after which a task of this kind is overdue. */
  for(kind: TaskKind): number {
    const longest = this.longest.get(kind);
    return longest === undefined ? FIRST_WAIT_MILLISECONDS : LEAST_WAIT_MILLISECONDS + SLACK * longest;
  }
}
