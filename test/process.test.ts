/** What `solve` does to the process that calls it. Each test has a process of its own, which must end by itself. */
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { folderWith } from './support/cli.js';
import { listsOf, randomProblem } from './support/problems.js';

const PRELUDE = `
  const listeners = () => [process, process.stdout, process.stderr].map((emitter) =>
    emitter.eventNames().map((name) => [String(name), emitter.listenerCount(name)]));
  const listenersAtStart = listeners();
  const entry = ${JSON.stringify(new URL('../dist/solve.js', import.meta.url).href)};
  const { solve } = await import(entry);
  const data = ${JSON.stringify(listsOf(randomProblem()))};
  const onThreads = { algorithm: 'paper', rounds: 1, population: 4, threads: 1 };
  const threads = { started: 0, alive: 0 };
  process.on('worker', countThread);
  async function untilNoThread() {
    while (threads.alive > 0) await new Promise((resolve) => setTimeout(resolve, 100));
  }
  function countThread(worker) {
    threads.started++;
    threads.alive++;
    worker.once('exit', () => threads.alive--);
  }`;

/** Node 24 cannot end a thread whose loop does nothing but `Array(n).fill()`, so this one copies an array. */
const HOARDER = 'export function mutation() { for (const hoard = [Array(1000)]; ; ) hoard.push(hoard[0].slice()); }';

/** Runs the body of a module and gives what it returns. It fails if anything is printed besides. */
async function inProcess(body: string, flags: string[] = []) {
  const code = `${PRELUDE}\nconsole.log(JSON.stringify(await (async () => { ${body} })()));`;
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const args = [...flags, '--input-type=module', '-e', code];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { env, timeout: 100_000 });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('solves at once do not mix, and leave no listener, and an idle thread for each core at most', async () => {
  const seen = await inProcess(`
    const signal = new AbortController().signal;
    const solveWithSeed = async (seed) => (await solve(data, { ...onThreads, seed, signal, deterministic: true })).sets;
    const alone = await solveWithSeed(0);
    const together = await Promise.all(Array.from({ length: 12 }, (_, i) => solveWithSeed(i % 3)));
    const idle = threads.alive;
    await untilNoThread();
    process.off('worker', countThread);
    return { alone, together, idle, before: listenersAtStart, after: listeners() };`);
  expect(seen.idle).toBeLessThanOrEqual(availableParallelism());
  expect(seen.after).toEqual(seen.before);
  expect(seen.together.filter((_, i) => i % 3 === 0)).toEqual(Array(4).fill(seen.alone));
});

test('a hundred solves, on threads or not, aborted or failed, keep nothing of their problems or callbacks', async () => {
  const body = `
    const signal = new AbortController().signal;
    const ways = [
      (onEvent) => solve(data, { ...onThreads, onEvent, signal }),
      (onEvent) => solve(data, { ...onThreads, onEvent, signal: AbortSignal.timeout(1), rounds: 1e6 }),
      (onEvent) => solve(data, { ...onThreads, onEvent, onProgress() { throw new Error(); } }).catch(() => {}),
      ...Array(7).fill((onEvent) => solve([[1, 2], [2, 3], [1, 3]], { onEvent, signal })),
    ];
    const callbacks = [];
    for (let i = 0; i < 100; i++) {
      const onEvent = () => {};
      callbacks.push(new WeakRef(onEvent));
      await ways[i % ways.length](onEvent);
    }
    await new Promise(setImmediate);
    gc();
    return { kept: callbacks.filter((callback) => callback.deref()).length, threads };`;
  const { kept, threads } = await inProcess(body, ['--expose-gc']);
  // The engine may hold on to the last few objects that passed through optimised code.
  expect(kept).toBeLessThanOrEqual(3);
  expect(threads.alive).toBeLessThanOrEqual(1);
});

test('solves in a row share a thread, which does not keep the process alive and ends when it stays idle', async () => {
  const seen = await inProcess(`
    const other = ${JSON.stringify(listsOf(randomProblem({ seed: 2 })))};
    const covers = [];
    for (const sets of [data, other, data, other, data, other]) {
      covers.push((await solve(sets, { ...onThreads, seed: 1, deterministic: true })).sets);
    }
    const idle = { ...threads, holding: process.getActiveResourcesInfo().filter((it) => /Port|Worker|Timeout/.test(it)) };
    await untilNoThread();
    return { covers, idle, later: (await solve(data, { ...onThreads, seed: 1, deterministic: true })).sets };`);
  const [first, second] = seen.covers;
  expect([...seen.covers, seen.later]).toEqual([first, second, first, second, first, second, first]);
  expect(seen.idle.started).toBeLessThan(4);
  expect(seen.idle.holding).toEqual([]);
});

test('a tiny problem starts no thread', async () => {
  const seen = await inProcess('return [(await solve([[1, 2], [2, 3], [1, 3]])).status, threads.started];');
  expect(seen).toEqual(['optimal', 0]);
});

test('a failed allocation is an error that says so', async () => {
  const seen = await inProcess(`
    const onEvent = ({ type }) => type === 'start' && new ArrayBuffer(2 ** 50);
    return solve(data, { ...onThreads, onEvent }).catch(({ code, message }) => ({ code, message }));`);
  expect(seen).toEqual({ code: 'RUN_FAILED', message: 'not enough memory to solve the problem' });
});

test("solving from a host's own worker thread leaves that thread's errors to the host", async () => {
  const seen = await inProcess(`
    const { Worker } = await import('node:worker_threads');
    const code = \`import(\${JSON.stringify(entry)}).then(async ({ solve }) => {
      const { stop } = await solve(\${JSON.stringify(data)}, \${JSON.stringify(onThreads)});
      throw new Error(stop);
    })\`;
    const host = new Worker(code, { eval: true });
    return new Promise((resolve) => host.on('error', ({ message }) => resolve(message)).on('exit', () => resolve(null)));`);
  expect(seen).toBe('rounds');
});

test('a thread that runs out of heap is an error that says so', async () => {
  const operators = join(folderWith({ 'own.mjs': HOARDER }), 'own.mjs');
  const body = `return solve(data, { ...onThreads, operators: ${JSON.stringify(operators)} }).catch((error) => error.message);`;
  expect(await inProcess(body, ['--max-old-space-size=48'])).toMatch(/a task failed 3 times: .*memory/);
});
