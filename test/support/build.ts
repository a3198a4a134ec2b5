import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Threads and commands run from dist/, so it is built before any test. Types are checked by `npm run typecheck`. */
export function setup() {
  const staging = fs.mkdtempSync(join(tmpdir(), 'islecover-build-'));
  try {
    const steps = `npx tsc --noCheck --outDir "${staging}" && node scripts/bundle.js "${staging}"`;
    const build = spawnSync(steps, { shell: true, encoding: 'utf8' });
    if (build.status !== 0) throw new Error(`the build failed:\n${build.stdout}${build.stderr}`);
    const files = fs.readdirSync(staging, { recursive: true }).filter((name) => /\.(js|ts|txt)$/.test(name));
    for (const name of files) replace(join('dist', name), join(staging, name));
  } finally {
    fs.rmSync(staging, { recursive: true });
  }
}

/** Another run of the tests may be loading the file, and must never see half of it. */
function replace(file: string, built: string) {
  if (fs.existsSync(file) && fs.readFileSync(built).equals(fs.readFileSync(file))) return;
  const draft = `${file}.${process.pid}.tmp`;
  fs.mkdirSync(dirname(file), { recursive: true });
  fs.copyFileSync(built, draft);
  fs.renameSync(draft, file);
}
