import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { availableCores } from '../../src/shared/resources.js';
import { islecover, ROOT, startIslecover } from '../support/cli.js';
import { deadUrl, standInNode, startServer } from '../support/cluster.js';
import { expectTrueCover, hardProblemFile } from '../support/remote-run.js';
import { makeCertificates } from '../support/secrets.js';

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const SECRET = 'sesame-7f3a';

test('nodes lists the nodes of one cluster, with cores, version and load', async () => {
  const { url } = await startServer();
  const { name } = await standInNode({ nats: url, cluster: 'lab' }, undefined, { threads: 3 });
  await standInNode({ nats: url, cluster: 'office' });
  const [json, table, none] = await Promise.all([
    islecover(['nodes', '--nats', url, '--cluster', 'lab', '--json']),
    islecover(['nodes', '--cluster', 'lab'], { env: { NATS_URL: url } }),
    islecover(['nodes', '--nats', url, '--json']),
  ]);
  const cores = availableCores();
  expect(JSON.parse(json.stdout)).toMatchObject([{ name, version, cores, threads: 3, load: 0 }]);
  expect(table.stdout).toMatch(new RegExp(`^node +version .*\n${name} +${version} +\\d+ +${cores} +3 +0% .*\n$`));
  expect(none).toMatchObject({ code: 0, stdout: '[]\n' });
});

test('with no node in sight, solve says that it waits and still ends at its time limit', async () => {
  const { url } = await startServer();
  const args = ['solve', hardProblemFile().file, '--nats', url, '--threads', '0', '--time-limit', '4', '--json'];
  const { code, stdout, stderr } = await islecover(args);
  expect(stderr).toMatch(/waiting for nodes/);
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ stop: 'time', stats: { nodes: 0, remoteTasks: 0 } });
  expectTrueCover(JSON.parse(stdout));
});

test('each command names a server that it cannot reach, and not the secret in its URL', async () => {
  const url = await deadUrl();
  for (const command of [['solve', hardProblemFile().file], ['node'], ['nodes']]) {
    const { code, stdout, stderr } = await islecover([...command, '--nats', url.replace('//', `//ann:${SECRET}@`)]);
    expect(stderr).toContain(`error: cannot reach the NATS server at ${url.slice('nats://'.length)}`);
    expect(stderr).not.toContain(SECRET);
    expect([code, stdout]).toEqual([1, '']);
  }
});

test.each([
  ['node', `--nat=nats://${SECRET}@HOST`],
  ['nodes', `--nats-token=${SECRET}`],
  ['nodes', `nats://${SECRET}@HOST`],
  ['solve', `tls://ann:${SECRET}@HOST`],
])('the slip "%s %s" is refused without showing the secret', async (command, slip) => {
  const { host } = new URL(await deadUrl());
  const { code, stderr } = await islecover([command, slip.replace('HOST', host)], { env: { NATS_URL: '' } });
  expect(code).toBe(2);
  expect(stderr).not.toContain(SECRET);
});

test('a run over TLS with a password leaves it in no output, trace, report or checkpoint', async () => {
  const { ca, config } = makeCertificates('IP:127.0.0.1');
  const { url } = await startServer(`${config()}authorization { user: ann, password: "${SECRET}", timeout: 30 }`);
  const env = { NATS_URL: url.replace('nats:', 'tls:'), NATS_CA: ca, NATS_USER: 'ann', NATS_PASSWORD: SECRET };
  const node = startIslecover(['node', '--threads', '1'], { env });
  await node.says(/is ready/);
  const { folder, file } = hardProblemFile();
  const files = ['trace', 'report', 'checkpoint'];
  const cluster = ['--nats', url.replace('nats://', `tls://ann:${SECRET}@`), '--nats-ca', ca];
  const flags = ['--threads', '0', '--rounds', '2', '--json', ...files.flatMap((name) => [`--${name}`, name])];
  const solved = await islecover(['solve', file, ...cluster, ...flags], { cwd: folder });
  expect(JSON.parse(solved.stdout).stats.remoteTasks).toBeGreaterThan(0);
  expect(JSON.parse(solved.stdout).stats.nodes).toBe(1);
  const told = await islecover(['solve', file, ...cluster, '--threads', '0', '--rounds', '2']);
  expect(told.stdout).toMatch(/^1 node did \d+ tasks?\.$/m);
  const listed = await islecover(['nodes', '--json'], { env });
  expect(JSON.parse(listed.stdout)).toHaveLength(1);
  node.child.kill('SIGINT');
  const said = [solved, listed, await node.ended].flatMap(({ stdout, stderr }) => [stdout, stderr]);
  const written = files.map((name) => readFileSync(join(folder, name), 'latin1'));
  expect([...said, ...written].filter((text) => text.includes(SECRET))).toEqual([]);
});
