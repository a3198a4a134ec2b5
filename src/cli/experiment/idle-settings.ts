import type { Stats } from '../../coordinator/stats.js';
import type { SolveOptions } from '../../options.js';
import type { Series } from './runner.js';

/** A part of the search, the count of its calls, and the options that act only through it. */
const PARTS: readonly { name: string; count: keyof Stats; options: readonly (keyof SolveOptions)[] }[] = [
  {
    name: 'the crossover and the mutation',
    count: 'matings',
    options: ['crossover', 'mutation', 'selection', 'thaw', 'segments', 'operators', 'population', 'batch'],
  },
  { name: 'the islands', count: 'islandTasks', options: ['islands', 'topology'] },
];

/** Says which options of a series could not act in some of its runs, because their part of the search never ran. */
export function idleSettingsOf({ variant: { options }, trials }: Series): string | null {
  const notes = PARTS.flatMap(({ name, count, options: names }) => {
    // No islands, or no segments, is meant to leave the part out.
    const given = names.filter((option) => options[option] && !(option === 'segments' && options[option] === 'none'));
    const idle = trials.filter(({ stats }) => stats[count] === 0).length;
    if (given.length === 0 || idle === 0) return [];
    const flags = given.map((option) => `--${option}`).join(', ');
    return `${name} never ran in ${idle} of ${trials.length} runs, so those do not test ${flags}`;
  });
  return notes.join('; ') || null;
}
