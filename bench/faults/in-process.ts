/** One schedule on the real coordinator, pool and nodes, with a simulated server and clock. */
import { copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NatsPool } from '../../dist/coordinator/nats/pool.js';
import type { NodeService } from '../../dist/island/node/service.js';
import type { SolveResult } from '../../dist/result.js';
import { Random } from '../../dist/shared/random.js';
import { solveWith } from '../../dist/solve.js';
import { SimulatedClock } from '../simulation/clock.js';
import { type Case, localPool } from './cases.js';
import { countdown, type Fault, type Schedule } from './schedule.js';
import { SimulatedProcess, SimulatedServer } from './simulated-network.js';
import { type Compute, TaskFaults } from './task-faults.js';
import type { Trial } from './trials.js';

/** Long enough that a run passes several saves of its checkpoint. */
const TASK_MILLISECONDS = { least: 50, most: 700 };
/** A run that hangs is interrupted, and so fails. This is real time: simulated time races while a module loads. */
const HANG_MILLISECONDS = 60_000;

export const inProcess: Trial = (schedule, subject) => new Simulation(schedule, subject).run();

class Simulation {
  /** The coordinator's own work takes no time, so that a seed repeats its course. */
  private readonly clock = new SimulatedClock(
    () => 0,
    () => () => 0,
  );
  private readonly server = new SimulatedServer(this.clock);
  private readonly faults = new TaskFaults();
  private readonly nodes: { process: SimulatedProcess; service: NodeService }[] = [];
  private readonly folder = mkdtempSync(join(tmpdir(), 'islecover-faults-'));
  private readonly random: Random;
  private readonly dueFaults: () => Fault[];
  private coordinator!: { process: SimulatedProcess; killed: AbortController };
  /** How many coordinators have died. Each has a checkpoint file of its own, so that its last save is lost. */
  private deaths = 0;

  constructor(
    private readonly schedule: Schedule,
    private readonly subject: Case,
  ) {
    this.random = new Random(schedule.seed);
    this.dueFaults = countdown(schedule, subject.taskCount);
  }

  async run(): ReturnType<Trial> {
    try {
      for (let slot = 0; slot < this.schedule.nodes; slot++) this.startNode(slot);
      return { result: await this.clock.run(this.solveToTheEnd()), faults: this.faults.done };
    } finally {
      await Promise.all(this.nodes.map(({ service }) => service.stop()));
      rmSync(this.folder, { recursive: true });
    }
  }

  private get checkpoint(): string {
    return join(this.folder, `${this.deaths}.checkpoint`);
  }

  private async solveToTheEnd(): Promise<SolveResult> {
    const { schedule, subject } = this;
    const hung = AbortSignal.timeout(HANG_MILLISECONDS);
    const isSaved = schedule.faults.some(({ kind }) => kind === 'coordinator dies');
    for (;;) {
      const [process, killed] = [new SimulatedProcess(this.server), new AbortController()];
      this.coordinator = { process, killed };
      const worker = this.faults.worker(this.workerOf(process), (time) => process.sleep(time), { mayLie: false });
      const result = await solveWith(
        subject.problem,
        {
          ...subject.options,
          checkpoint: isSaved ? this.checkpoint : undefined,
          signal: AbortSignal.any([killed.signal, hung]),
        },
        {
          clock: process,
          threads: localPool(subject.hasProofs ? 1 : schedule.threads, worker),
          pools: [new NatsPool(process.link, null, process)],
        },
      );
      if (!killed.signal.aborted) return result;
    }
  }

  private workerOf(process: SimulatedProcess): Compute {
    return async (task, problem) => {
      const answer = await this.subject.compute(task, problem);
      await process.sleep(
        TASK_MILLISECONDS.least + this.random.below(TASK_MILLISECONDS.most - TASK_MILLISECONDS.least),
      );
      for (const fault of this.dueFaults()) this.inject(fault);
      return answer;
    };
  }

  private startNode(slot: number): void {
    const process = new SimulatedProcess(this.server);
    const sleep = process.sleep.bind(process);
    const service = this.faults.node(process.link, this.workerOf(process), sleep, sleep);
    this.nodes[slot] = { process, service };
    // A node that starts during an outage would end, and be started again by whoever looks after it.
    service.start().catch(() => {});
  }

  private inject(fault: Fault): void {
    const { kind, milliseconds, choice } = fault;
    const slot = choice % this.nodes.length;
    const node = this.nodes[slot];
    if (!this.faults.begin(fault)) return;
    if (kind === 'node dies' || kind === 'node stops') {
      if (kind === 'node dies') node.process.close();
      node.service.stop();
      this.clock.at(this.clock.now() + milliseconds, () => this.nodes[slot] === node && this.startNode(slot));
    } else if (kind === 'node freezes') node.process.freeze(milliseconds);
    else if (kind === 'server restarts') this.server.restart(milliseconds);
    else if (kind === 'coordinator freezes') this.coordinator.process.freeze(milliseconds);
    else this.killCoordinator();
  }

  private killCoordinator(): void {
    const saved = this.checkpoint;
    this.deaths++;
    if (existsSync(saved)) copyFileSync(saved, this.checkpoint);
    this.coordinator.process.close();
    this.coordinator.killed.abort();
  }
}
