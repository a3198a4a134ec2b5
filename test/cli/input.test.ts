import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, islecover, MAIN } from '../support/cli.js';

const PATH = 'p ds 6 5\n1 2\n2 3\n3 4\n4 5\n5 6\n';
const shell = (cwd: string, script: string) =>
  spawnSync('bash', ['-c', script, process.execPath, MAIN], { cwd, encoding: 'utf8' });

test('--quiet does not hide a warning, which the result carries too', async () => {
  const { stdout, stderr } = await islecover(['solve', '-', '--quiet', '--json'], { input: 'a: mill\nb: MILL\n' });
  const { warnings } = JSON.parse(stdout);
  expect([warnings, stderr]).toEqual([[expect.stringContaining('"MILL"')], `warning: ${warnings[0]}\n`]);
});

test('--pace writes a solution that verify reads, whose size is no vertex', async () => {
  const cwd = folderWith({ 'path.gr': PATH, 'short.sol': '2\n4\n5\n' });
  expect((await islecover(['solve', 'path.gr', '--pace', '-q'], { cwd })).stdout).toBe('2\n2\n5\n');
  await islecover(['solve', 'path.gr', '--pace', '-o', 'cover.sol'], { cwd });
  expect((await islecover(['verify', 'path.gr', 'cover.sol'], { cwd })).stdout).toBe('valid cover: 2 sets, cost 2\n');
  expect((await islecover(['verify', 'path.gr', 'short.sol'], { cwd })).code).toBe(1);
});

test.runIf(process.platform === 'linux').each([
  ['--trace /dev/stdout >> log', '"seconds"'],
  ['--report /dev/stdout >> log', '</html>'],
  ['--trace /dev/stderr 2>> log', '"seconds"'],
  ['--report /dev/fd/3 3>> log', '</html>'],
])('%s adds to the log', (flags, added) => {
  const cwd = folderWith({ 'path.gr': PATH, log: 'earlier\n' });
  expect(shell(cwd, `"$0" "$1" solve path.gr -q ${flags}`).status).toBe(0);
  const log = readFileSync(join(cwd, 'log'), 'utf8');
  expect([log.slice(0, 8), log.includes(added)]).toEqual(['earlier\n', true]);
});

test('the libraries for tables, workbooks, places and YAML load only for their formats', () => {
  const hook = `export const resolve = (name, context, next) => (/^(csv-parse|yauzl|saxen|kdbush|yaml)/.test(name) && process._rawDebug(name), next(name, context));`;
  const cwd = folderWith({
    'hook.mjs': hook,
    'watch.mjs': `import { register } from 'node:module'; register('./hook.mjs', import.meta.url);`,
    'path.gr': PATH,
    'sets.json': '[[1, 2], [3]]',
    'sets.yaml': 'a:\n  - x\n',
  });
  const loaded = (file: string) => shell(cwd, `"$0" --import ./watch.mjs "$1" info -q ${file}`).stderr;
  expect([loaded('path.gr'), loaded('sets.json')]).toEqual(['', '']);
  expect(loaded('sets.yaml')).toMatch(/^(csv-parse.*\n)*yaml\n$/);
});

test.runIf(process.platform === 'linux')('a table that does not fit in ulimit -d gets a message', () => {
  const pairs = 'awk \'BEGIN { print "set,element"; for (i = 0; i < 9e6; i++) printf "%0200d,e%d\\n", i, i }\'';
  const { status, stderr } = shell(folderWith(), `ulimit -d 262144; ${pairs} | "$0" "$1" info -q -`);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: not enough memory.*ulimit -d/)]);
});
