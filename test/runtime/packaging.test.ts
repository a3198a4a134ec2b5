/** The package as bundlers and CommonJS programs meet it. */
import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { folderWith, ROOT } from '../support/cli.js';
import { listsOf, randomProblem } from '../support/problems.js';

const SOLVE = `solve(${JSON.stringify(listsOf(randomProblem()))}, { algorithm: 'paper', rounds: 1, threads: 1 })
  .then(({ stop }) => stop, ({ code, message }) => code + ': ' + message).then(console.log);`;

function projectWith(files: Record<string, string>) {
  const folder = folderWith(files);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/islecover'));
  return folder;
}

async function outputOf(file: string) {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  return (await promisify(execFile)(process.execPath, [file], { env })).stdout.trim();
}

test('a CommonJS program can require it', async () => {
  const folder = projectWith({ 'app.cjs': `const { solve } = require('islecover');\n${SOLVE}` });
  expect(await outputOf(join(folder, 'app.cjs'))).toBe('rounds');
});

test.each([
  ['esm', 'out.mjs'],
  ['cjs', 'out.cjs'],
] as const)('in a bundle of the format %s it says what to do, and that works', async (format, name) => {
  const folder = projectWith({ 'app.mjs': `import { solve } from 'islecover';\n${SOLVE}` });
  const [entry, outfile] = [join(folder, 'app.mjs'), join(folder, name)];
  const runBundled = async (external: string[]) => {
    await build({ entryPoints: [entry], outfile, bundle: true, platform: 'node', format, external, logLevel: 'error' });
    return outputOf(outfile);
  };
  expect(await runBundled([])).toMatch(/^RUN_FAILED: .* bundled.*--external:islecover/);
  expect(await runBundled(['islecover'])).toBe('rounds');
});
