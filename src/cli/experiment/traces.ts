import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { OptionError } from '../../shared/errors.js';
import { openTrace } from '../trace.js';
import { cannotWrite } from '../writable.js';
import { describeVariant } from './grid.js';
import type { Plan, Series } from './runner.js';

/** File systems allow a name 255 bytes, and a letter takes up to four. */
const LONGEST_STEM = 56;

/** Makes the folder, and gives the function that opens a run's trace in it. No two runs share a file. */
export function traceFolder(folder: string): Plan['trace'] {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (cause) {
    throw new OptionError(cannotWrite('the traces', folder, cause), { cause });
  }
  const stems = new Map<Series, string>();
  const taken = new Set<string>();
  const newStem = ({ instance, variant }: Series): string => {
    const letters = [...describeVariant(instance.name, variant).replace(/[^\p{L}\p{N}=,+.-]+|^[.-]/gu, '_')];
    const wanted = letters.slice(0, LONGEST_STEM).join('');
    let stem = wanted;
    for (let twin = 2; taken.has(stem.toLowerCase()); twin++) stem = `${wanted}~${twin}`;
    taken.add(stem.toLowerCase());
    return stem;
  };
  return (series, seed) => {
    if (!stems.has(series)) stems.set(series, newStem(series));
    const file = join(folder, `${stems.get(series)}_seed=${seed}.jsonl`);
    return { file, recorder: openTrace(file) };
  };
}
