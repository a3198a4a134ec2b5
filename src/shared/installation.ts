/** The files that the package loads while it runs, and that a bundler therefore leaves behind. */
import { existsSync, readFileSync } from 'node:fs';
import { RunError } from './errors.js';

const BUNDLED =
  "islecover cannot find its own files, which happens when it is bundled: keep it in node_modules and out of the bundle (esbuild's --external:islecover)";

/** A thread runs built JavaScript. This finds it from src/ as well as from dist/. */
export function threadEntry(): URL {
  // In a bundle that is CommonJS there is no module URL at all.
  const entry = URL.canParse(import.meta.url) && new URL('../../dist/island/thread.js', import.meta.url);
  if (!entry || !existsSync(entry)) throw new RunError(BUNDLED);
  return entry;
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', threadEntry()), 'utf8')).version;
}
