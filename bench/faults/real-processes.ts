/** One schedule on the built command and a real server, by signals. A node in this process has the task faults. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeProblem } from '../../dist/formats/write/index.js';
import type { SolveResult } from '../../dist/result.js';
import { Link } from '../../dist/shared/cluster/link.js';
import { cleanUp, ISLECOVER, Process, type Server, scratchFolder, startServer } from '../cluster/processes.js';
import type { Case } from './cases.js';
import { countdown, type Fault, type Schedule } from './schedule.js';
import { type Compute, TaskFaults } from './task-faults.js';
import type { Trial } from './trials.js';

/** The node in this process remembers its answers, and would leave no task to the others if it did not wait. */
const TASK_MILLISECONDS = 40;
const TIME_LIMIT_SECONDS = 180;

export const withProcesses: Trial = (schedule, subject) => new Cluster(schedule, subject).run().finally(cleanUp);

class Cluster {
  private readonly faults = new TaskFaults();
  private readonly folder = scratchFolder();
  private readonly ending = new AbortController();
  private readonly nodes: Process[] = [];
  private server!: Server;
  /** Resolves once the server is up. */
  private serverStart: Promise<unknown> = Promise.resolve();
  private coordinator: Process | undefined;

  constructor(
    private readonly schedule: Schedule,
    private readonly subject: Case,
  ) {}

  async run(): ReturnType<Trial> {
    const { schedule, subject, faults } = this;
    this.server = await startServer();
    const link = await Link.open({ nats: this.server.url });
    link.maintain(() => {});
    const compute: Compute = async (task, problem) => sleep(TASK_MILLISECONDS, await subject.compute(task, problem));
    const node = faults.node(link, compute, (milliseconds) => sleep(milliseconds, undefined, { ref: false }));
    try {
      const dueFaults = countdown(schedule, subject.taskCount);
      link.listen(link.subjects.reply('*', '*', '*'), () => {
        for (const fault of dueFaults()) this.inject(fault).catch(() => {});
      });
      const slots = Array.from({ length: Math.min(2, schedule.nodes) }, (_, slot) => this.startNode(slot));
      await Promise.all([node.start(), ...slots]);
      return { result: await this.solveToTheEnd(), faults: faults.done };
    } finally {
      this.ending.abort();
      await Promise.allSettled([node.stop(), this.serverStart]);
    }
  }

  /** Starts the command again if it was killed, or found no server at its start, as a user would. */
  private async solveToTheEnd(): Promise<SolveResult> {
    const file = join(this.folder, 'problem.txt');
    writeFileSync(file, [...writeProblem(this.subject.problem, 'rail')].join(''));
    const options = { ...this.subject.options, format: 'rail', threads: 0, checkpoint: join(this.folder, 'saved') };
    const flags = Object.entries(options).map(([name, value]) => (value === true ? `--${name}` : `--${name}=${value}`));
    flags.push(`--nats=${this.server.url}`, `--time-limit=${TIME_LIMIT_SECONDS}`, '--json', '--quiet');
    for (;;) {
      await this.serverStart;
      this.coordinator = new Process([...ISLECOVER, 'solve', file, ...flags]);
      try {
        return await this.coordinator.result();
      } catch (error) {
        if (this.coordinator.child.signalCode !== 'SIGKILL' && !/error: cannot reach/.test(String(error))) throw error;
      }
    }
  }

  private async startNode(slot: number): Promise<void> {
    await this.serverStart;
    this.ending.signal.throwIfAborted();
    this.nodes[slot] = new Process([...ISLECOVER, 'node', '--nats', this.server.url, '--threads', '1']);
    await this.nodes[slot].says(/is ready/);
  }

  private async inject(fault: Fault): Promise<void> {
    const { kind, milliseconds, choice } = fault;
    const wait = (time = milliseconds): Promise<void> => sleep(time, undefined, { signal: this.ending.signal });
    const freeze = async (process: Process | undefined): Promise<void> => {
      process?.child.kill('SIGSTOP');
      await wait();
      process?.child.kill('SIGCONT');
    };
    const slot = choice % this.nodes.length;
    const [node, coordinator] = [this.nodes[slot], this.coordinator];
    if (!this.faults.begin(fault)) return;
    if (kind === 'node freezes') await freeze(node);
    else if (kind === 'coordinator freezes') await freeze(coordinator);
    else if (kind === 'coordinator dies') {
      // A long freeze brings on the next save, so the kill comes during that or soon after.
      await freeze(coordinator);
      await wait(choice % 30);
      coordinator?.child.kill('SIGKILL');
    } else if (kind === 'server restarts') {
      this.serverStart = this.serverStart.then(async () => {
        await this.server.process.kill();
        await wait();
        this.server = await startServer(undefined, Number(new URL(this.server.url).port));
      });
      await this.serverStart;
    } else {
      node.child.kill(kind === 'node dies' ? 'SIGKILL' : 'SIGTERM');
      await wait();
      if (this.nodes[slot] === node) await this.startNode(slot);
    }
  }
}
