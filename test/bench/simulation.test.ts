import { expect, test, vi } from 'vitest';
import { SimulatedClock, stopwatch } from '../../bench/simulation/clock.js';
import { Cores } from '../../bench/simulation/cores.js';
import { SimulatedPool } from '../../bench/simulation/pool.js';
import { natsWire, threadWire } from '../../bench/simulation/wire.js';
import { finishInSlices } from '../../src/shared/steps.js';

/** Far longer than the test's own code takes, which the clock counts too. */
const HOUR = 3_600_000;

/** Workers that take an hour to start, a message an hour each way, and each task the hours that it names. */
async function workers(count: number) {
  const clock = new SimulatedClock();
  const executed: number[] = [];
  const executor = {
    open: () => ({ capacity: 2, milliseconds: HOUR }),
    run: (_worker, { hours }) => executed.push(hours) && { answer: hours, milliseconds: hours * HOUR },
  };
  const pool = new SimulatedPool(count, threadWire(HOUR), clock, executor);
  const hosts = [];
  await clock.run(
    new Promise((resolve) =>
      pool.open(
        { buffer: new ArrayBuffer(0) },
        { join: (host) => hosts.push(host) === count && resolve(0), fail() {} },
      ),
    ),
  );
  const hour = () => Math.round(clock.now() / HOUR);
  const answeredAt = (worker, hours) => hosts[worker].run({ hours }).then(hour);
  return { clock, executed, hour, answeredAt };
}

test('workers run side by side, and each runs its own tasks in turn', async () => {
  const { clock, answeredAt } = await workers(2);
  const answers = [answeredAt(0, 10), answeredAt(0, 5), answeredAt(1, 3)];
  expect(await clock.run(Promise.all(answers))).toEqual([1 + 1 + 10 + 1, 1 + 1 + 15 + 1, 1 + 1 + 3 + 1]);
});

test('a task whose turn has not come when the run ends is never executed', async () => {
  const { clock, executed, answeredAt } = await workers(2);
  await clock.run(Promise.race([answeredAt(0, 10), answeredAt(0, 5), answeredAt(1, 3)]));
  expect(executed).toEqual([10, 3]);
});

test.each([
  { when: 'every core has a task', count: 2, work: 20, ends: [110, 210] },
  { when: 'a core is free', count: 3, work: 20, ends: [100, 200] },
  { when: 'a task ends meanwhile', count: 2, work: 120, ends: [150, 250] },
])('the coordinator’s work holds tasks up only for the time that it has no core: $when', ({ count, work, ends }) => {
  let now = 0;
  const clock = { now: () => now, waited: 0 };
  const cores = new Cores(count, clock);
  const tasks = [cores.begin(100), cores.begin(200)];
  clock.waited = Math.max(0, 100 - work);
  now = clock.waited + work;
  expect(cores.hasEnded(tasks[0])).toBe(count === 3);
  expect(tasks.map(({ end }) => end)).toEqual(ends);
});

test('nodes fetch the problem once each, and tasks wait behind it on the one link', () => {
  const wire = natsWire({ delay: 1, bytesPerMillisecond: 1000, workersPerNode: 2 });
  expect([0, 1, 2].map((worker) => wire.fetch(worker, 50_000, 10))).toEqual([61, 61, 111]);
  const message = { sets: new Int32Array(5000).fill(7) };
  expect(wire.send(message, () => 20).arrival).toBeCloseTo(110 + 20 + 1, 1);
  const [first, second] = [wire.reply(message, 20), wire.reply({ ...message, id: 2 }, 20)];
  expect([first.arrival, second.arrival].map(Math.round)).toEqual([41, 61]);
  expect(first.read()).toEqual(message);
});

function* burn(milliseconds: number) {
  for (const start = process.cpuUsage(); process.cpuUsage(start).user < 1000 * milliseconds; ) yield;
}

test('the coordinator’s own work takes its time, and no time is skipped while it lasts', async () => {
  const { clock, hour, answeredAt } = await workers(1);
  const answer = answeredAt(0, 10);
  const before = clock.now();
  await clock.run(finishInSlices(burn(100)));
  expect(clock.now() - before).toBeGreaterThan(20);
  expect(hour()).toBe(1);
  expect(await clock.run(answer)).toBe(13);
  expect(clock.now() - clock.waited).toBeGreaterThan(20);
  expect(Math.round(clock.waited / HOUR)).toBe(13);
});

test('executing a task takes none of the coordinator’s time', () => {
  const clock = new SimulatedClock();
  clock.paused(() => Array.from(burn(300)));
  expect(clock.now()).toBeLessThan(150);
});

test('reading the clock takes none of the coordinator’s time', () => {
  let wall = 10;
  vi.spyOn(performance, 'now').mockImplementation(() => wall);
  vi.spyOn(process, 'cpuUsage').mockImplementation(() => {
    wall += 3;
    return { user: 1000 * wall, system: 0 };
  });
  const elapsed = stopwatch(0, 0);
  const readings = [elapsed(), elapsed()];
  wall += 5;
  readings.push(elapsed());
  vi.restoreAllMocks();
  expect(readings).toEqual([10, 10, 15]);
});

test('a sleep ends at its time, or by its signal', async () => {
  const clock = new SimulatedClock();
  const ending = new AbortController();
  const long = clock.sleep(5 * HOUR, ending.signal);
  clock.sleep(2 * HOUR, ending.signal).then(() => ending.abort(new Error('ended')));
  await expect(clock.run(long)).rejects.toThrow('ended');
  expect(Math.round(clock.now() / HOUR)).toBe(2);
});
