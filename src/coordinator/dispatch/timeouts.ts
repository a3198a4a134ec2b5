import type { TaskKind } from '../../shared/protocol/index.js';

const FIRST_WAIT_MILLISECONDS = 5000;
const LEAST_WAIT_MILLISECONDS = 1000;
const SLACK = 3;
/** How much of the longest round trip is remembered after each answer. */
const MEMORY = 0.98;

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
