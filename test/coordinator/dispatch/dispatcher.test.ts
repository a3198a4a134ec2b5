import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Dispatcher } from '../../../src/coordinator/dispatch/dispatcher.js';
import { Monitor } from '../../../src/coordinator/monitor.js';
import { Statistics } from '../../../src/coordinator/stats.js';
import { problemOf } from '../../support/problems.js';

const problem = problemOf([[0], [1], [0, 1]]);
const pass = (milliseconds = 0) => vi.advanceTimersByTimeAsync(milliseconds);

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] }));
afterEach(() => void vi.useRealTimers());

function answerTo(id: number, sets: unknown = new Int32Array([2])) {
  return { id, seconds: 0, work: 1, result: { members: [{ sets, cost: 1 }] } };
}

/** A dispatcher whose hosts hold their tasks until the test answers or fails them. */
function setUp({ threads = 1 } = {}) {
  const events = [];
  const clock = { now: () => performance.now(), sleep: (time) => new Promise((resolve) => setTimeout(resolve, time)) };
  const statistics = new Statistics();
  const first = { cover: { sets: Int32Array.of(2), cost: 1 }, operator: 'first', lowerBound: 0 };
  const monitor = new Monitor({ onEvent: (event) => events.push(event) }, clock, statistics, first);
  const pool = () => ({
    size: threads,
    listener: undefined,
    open(_problem, listener) {
      this.listener = listener;
    },
  });
  const pools = { threads: pool(), reserve: pool(), others: [] };
  const dispatcher = new Dispatcher(problem, pools, monitor, statistics, clock);
  dispatcher.open();
  let nextId = 0;
  return {
    monitor,
    statistics,
    pools,
    told: (type: string) => events.filter((event) => event.type === type),
    submit: ({ check = () => true, trusted = false, kind = 'paperStart' } = {}) =>
      dispatcher.submit({ id: nextId++, seed: 0, kind, payload: { seeds: [0] } }, check, trusted),
    join(name: string, { remote = false, capacity = 2, listener = pools.threads.listener } = {}) {
      const held = [];
      const run = ({ id }) => new Promise((resolve, reject) => held.push({ id, resolve, reject }));
      const host = { name, remote, workers: 1, capacity, run };
      listener.join(host);
      return {
        ids: () => held.map(({ id }) => id),
        leave: () => listener.leave(host, 'gone'),
        rejoin: () => listener.join(host),
        answer(message = answerTo(held[0].id)) {
          held.shift().resolve(message);
          return pass();
        },
        fail() {
          held.shift().reject(new Error('boom'));
          return pass();
        },
      };
    },
  };
}

describe('sending', () => {
  test('tasks wait for a host, spread over the least loaded, and follow as room is made', async () => {
    const { submit, join } = setUp();
    submit();
    const [a, b] = [join('a'), join('b')];
    for (let i = 0; i < 4; i++) submit();
    expect([a.ids(), b.ids()]).toEqual([
      [0, 2],
      [1, 3],
    ]);
    await b.answer();
    expect(b.ids()).toEqual([3, 4]);
  });

  test('nothing waits behind a proof', () => {
    const { submit, join } = setUp();
    const a = join('a');
    submit({ kind: 'exact' });
    submit();
    expect(a.ids()).toEqual([0]);
  });

  test('a trusted task passes over idle nodes, and with no threads gets one that takes nothing else', () => {
    const { submit, join, pools } = setUp({ threads: 0 });
    const node = join('node', { remote: true, capacity: 1 });
    expect(pools.reserve.listener).toBeUndefined();
    submit({ trusted: true });
    const reserve = join('reserve', { listener: pools.reserve.listener });
    submit();
    submit();
    expect([reserve.ids(), node.ids()]).toEqual([[0], [1]]);
  });

  test("a worker's seconds are capped by the time that its task was away", async () => {
    const { submit, join, statistics } = setUp();
    const a = join('a');
    submit();
    await pass(250);
    await a.answer({ ...answerTo(0), seconds: 1e6 });
    expect(statistics.totals().workerSeconds).toBe(0.25);
  });
});

describe('bad answers', () => {
  const throwing = ({ result }) => result.members[0].sets[0] === 2 || result.missing.field;
  test.each([
    ['null', null],
    ['an index out of range', answerTo(0, new Int32Array([3]))],
    ['a repeated index', answerTo(0, new Int32Array([1, 1]))],
    ['a plain array', answerTo(0, [2])],
    ['negative seconds', { ...answerTo(0), seconds: -1 }],
    ["another task's id", answerTo(7)],
    ['one that fails its check', answerTo(0, new Int32Array([0])), ({ result }) => result.members[0].sets[0] === 2],
    ['one that makes its check throw', answerTo(0, new Int32Array([0])), throwing],
  ])('%s is dropped and counted, and the task is sent again', async (_, message, check?) => {
    const { submit, join, statistics } = setUp();
    const [liar, honest] = [join('liar', { remote: true }), join('honest')];
    const delivery = submit({ check });
    await liar.answer(message);
    await honest.answer();
    expect(await delivery).toMatchObject({ answer: answerTo(0), host: { name: 'honest' } });
    expect(statistics.totals()).toMatchObject({ droppedMessages: 1, retriedTasks: 1 });
  });

  test('a node that keeps lying is shut out for good', async () => {
    const { submit, join, monitor, told } = setUp();
    const liar = join('liar', { remote: true });
    submit();
    for (let lies = 0; lies < 5; lies++) {
      await liar.answer(null);
      await pass(100);
    }
    liar.rejoin();
    expect(liar.ids()).toEqual([]);
    expect(told('notice')[0].message).toMatch(/liar .* shut out/);
    expect(monitor.signal.aborted).toBe(false);
  });
});

describe('lost tasks', () => {
  test('those of a host that leaves go to the next, and its late answers are ignored', async () => {
    const { submit, join, statistics, told } = setUp();
    const first = join('first', { remote: true });
    submit();
    submit();
    first.leave();
    await first.answer();
    expect(join('second').ids().sort()).toEqual([0, 1]);
    expect(told('task')).toEqual([]);
    expect(statistics.totals().retriedTasks).toBe(2);
  });

  test.each(['slow', 'fast'])(
    'an overdue one is sent elsewhere, and counts once if %s answers first',
    async (first) => {
      const { submit, join, told } = setUp();
      const nodes = { slow: join('slow', { remote: true }), fast: join('fast', { remote: true }) };
      submit();
      await pass(4000);
      expect(nodes.fast.ids()).toEqual([]);
      await pass(2000);
      await nodes[first].answer();
      await nodes[first === 'slow' ? 'fast' : 'slow'].answer();
      expect(told('task').map(({ worker }) => worker)).toEqual([first]);
    },
  );

  test('a long one on a thread is left alone', async () => {
    const { submit, join } = setUp();
    const [, other] = [join('busy'), join('other')];
    submit();
    await pass(60_000);
    expect(other.ids()).toEqual([]);
  });

  test('a failing node is tried again after a rest, for as long as it takes, and the user is told', async () => {
    const { submit, join, told } = setUp();
    const node = join('node', { remote: true });
    const delivery = submit();
    for (let failures = 0; failures < 12; failures++) {
      await node.fail();
      expect(node.ids()).toEqual([]);
      await pass(2100);
    }
    await node.answer();
    expect((await delivery).answer).toMatchObject(answerTo(0));
    expect(told('notice').map(({ message }) => message)).toEqual(['tasks keep failing on node: boom']);
  });

  test('one that keeps failing on threads ends the run with its cause', async () => {
    const { submit, join, monitor } = setUp();
    const thread = join('thread');
    monitor.fork([submit()]);
    for (let failures = 0; failures < 3; failures++) await thread.fail();
    await expect(monitor.supervise(async () => {})).rejects.toMatchObject({
      code: 'RUN_FAILED',
      message: 'a task failed 3 times: boom',
    });
  });

  test('a proof that fails on a node moves to a thread, which is started if there is none', async () => {
    const { submit, join, pools } = setUp({ threads: 0 });
    const node = join('node', { remote: true });
    submit({ kind: 'exactBound' });
    await node.fail();
    await pass(2100);
    expect(node.ids()).toEqual([]);
    expect(join('reserve', { listener: pools.reserve.listener }).ids()).toEqual([0]);
  });

  test('a proof that keeps failing rejects only its own submission', async () => {
    const { submit, join, monitor } = setUp();
    const thread = join('thread');
    const proof = submit({ kind: 'exact', trusted: true }).catch((error) => error.code);
    const other = submit();
    for (let failures = 0; failures < 3; failures++) await thread.fail();
    await thread.answer();
    expect(await proof).toBe('RUN_FAILED');
    expect((await other).answer.id).toBe(1);
    expect(monitor.signal.aborted).toBe(false);
  });
});
