/** Needs OTHER_NODE, the path of another release of Node. CI has one. */
import { execFile, spawn } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { MAIN } from '../support/cli.js';
import { spawnNode, startServer, untilNode } from '../support/cluster.js';
import { hardProblemFile } from '../support/remote-run.js';
import { courseOf } from '../support/workers.js';

const other = process.env.OTHER_NODE;
const run = async (node: string, args: string[]) => (await promisify(execFile)(node, args)).stdout;

describe.runIf(other)('two releases of Node', () => {
  test('give the same bits for powers and logarithms', async () => {
    const code = `
      import { exp, log, pow } from ${JSON.stringify(new URL('../../dist/shared/portable-math.js', import.meta.url))};
      for (let x = 0.001; x < 5; x += 0.001) console.log(exp(x), log(x), pow(0.3, x), pow(x, 7), Math.sqrt(x));`;
    const args = ['--input-type=module', '-e', code];
    expect(await run(other, ['--version'])).not.toContain(process.version);
    expect(await run(other, args)).toBe(await run(process.execPath, args));
  });

  test.each([
    ['memetic', '4'],
    ['paper', '30'],
  ])('take one course in a deterministic run of %s, apart or in one cluster', async (algorithm, rounds) => {
    const { url } = await startServer();
    const node = spawn(other, [MAIN, 'node', '--nats', url, '--threads', '1'], { stdio: 'ignore' });
    onTestFinished(() => void node.kill('SIGKILL'));
    await untilNode(url);
    await spawnNode(url);
    const flags = ['--deterministic', '--seed', '1', '--algorithm', algorithm, '--rounds', rounds, '--json', '-q'];
    const args = [MAIN, 'solve', hardProblemFile().file, ...flags];
    const results = await Promise.all([
      run(process.execPath, [...args, '--threads', '1']),
      run(other, [...args, '--threads', '1']),
      run(process.execPath, [...args, '--threads', '0', '--nats', url]),
    ]);
    const [here, there, mixed] = results.map((json) => courseOf(JSON.parse(json)));
    expect([there, mixed]).toEqual([here, here]);
  });
});
