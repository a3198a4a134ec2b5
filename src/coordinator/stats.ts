import { type EventLoopUtilization, performance } from 'node:perf_hooks';
import type { Answer, TaskKind } from '../shared/protocol/index.js';
import type { WorkerHost } from './pool.js';

const SEGMENT_KINDS: TaskKind[] = ['segment', 'paperSegments'];

/** What a run did. The counts include the runs before a checkpoint, and the nodes and the seconds do not. */
export interface Stats {
  rounds: number;
  /** Children merged from segments, and those of them that equalled a member. */
  offspring: number;
  duplicates: number;
  /** The calls of the crossover and of the mutation: one of each for a segment of a child, on islands too. */
  matings: number;
  segmentTasks: number;
  islandTasks: number;
  /** Migrants that entered a population. */
  migrants: number;
  /** The cluster's nodes that gave an answer, and how many tasks they did. */
  nodes: number;
  remoteTasks: number;
  retriedTasks: number;
  /** Malformed or false messages. */
  droppedMessages: number;
  /** The matrix entries that tasks visited, roughly: a measure of effort that is the same on every machine. */
  work: number;
  /** How long the coordinator's thread was busy during the search, messaging included. */
  coordinatorSeconds: number;
  workerSeconds: number;
}

/** The part of the statistics that a checkpoint carries over. */
export type Counts = Omit<Stats, 'nodes' | 'coordinatorSeconds' | 'workerSeconds'>;

/** The one writer of a run's statistics. It observes the loop, and the dispatcher tells it of the tasks. */
export class Statistics {
  private readonly count: Counts = {
    rounds: 0,
    offspring: 0,
    duplicates: 0,
    matings: 0,
    segmentTasks: 0,
    islandTasks: 0,
    migrants: 0,
    remoteTasks: 0,
    retriedTasks: 0,
    droppedMessages: 0,
    work: 0,
  };
  private readonly nodes = new Set<string>();
  private workerSeconds = 0;
  private workerCount = 0;
  private searchStart: EventLoopUtilization | undefined;
  private searchEnd: EventLoopUtilization | undefined;

  constructor(saved: Partial<Counts> = {}) {
    for (const name of Object.keys(this.count) as (keyof Counts)[]) this.count[name] = saved[name] ?? 0;
  }

  get rounds(): number {
    return this.count.rounds;
  }

  get work(): number {
    return this.count.work;
  }

  /** How many workers take tasks now. */
  get workers(): number {
    return this.workerCount;
  }

  get isSearching(): boolean {
    return this.searchStart !== undefined;
  }

  counts(): Counts {
    return { ...this.count };
  }

  totals(): Stats {
    const { searchStart, searchEnd = performance.eventLoopUtilization(), workerSeconds } = this;
    const coordinatorSeconds = searchStart ? (searchEnd.active - searchStart.active) / 1000 : 0;
    return { ...this.count, nodes: this.nodes.size, coordinatorSeconds, workerSeconds };
  }

  beginSearch(): void {
    this.searchStart = performance.eventLoopUtilization();
  }

  endSearch(): void {
    this.searchEnd = performance.eventLoopUtilization();
  }

  onChild(_child: unknown, isDuplicate: boolean): void {
    this.count.offspring++;
    if (isDuplicate) this.count.duplicates++;
  }

  onEpoch(): void {
    this.count.islandTasks++;
  }

  onMigrant(): void {
    this.count.migrants++;
  }

  onRound(): void {
    this.count.rounds++;
  }

  /** Algorithms plan by the work so far, so it counts when they see the outcome, and not when the answer comes. */
  onOutcome(kind: TaskKind, { work, matings }: Answer, { name, remote }: WorkerHost): void {
    this.count.work += work;
    this.count.matings += matings;
    if (remote) this.nodes.add(name);
    if (remote) this.count.remoteTasks++;
    if (SEGMENT_KINDS.includes(kind)) this.count.segmentTasks++;
  }

  onAnswer(seconds: number): void {
    this.workerSeconds += seconds;
  }

  onRetry(): void {
    this.count.retriedTasks++;
  }

  onDrop(): void {
    this.count.droppedMessages++;
  }

  onWorkers(change: number): void {
    this.workerCount += change;
  }
}
