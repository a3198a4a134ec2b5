import { Collector } from '../build/collector.js';
import type { Input } from '../input/input.js';
import { readLines } from '../input/lines.js';
import type { Reading } from '../reading.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';

/** Reads gene sets: on each line a name, a description and the members, parted by tabs. */
export async function readGmt(input: Input, { transpose }: ReadOptions): Promise<Reading> {
  const collector = new Collector(input.file, transpose);
  const descriptions = new Set<string>();
  await readLines(input, (text, line) => {
    if (/^#[^\t]*$/.test(text)) return undefined;
    collector.line = line;
    const [name, description, ...members] = text.split('\t').map((cell) => cell.trim());
    if (!name || description === undefined)
      throw collector.error('expected a name, a description and the members, parted by tabs');
    if (descriptions.size < 1000) descriptions.add(description);
    // Enrichr writes a weight after each gene.
    return collector.addRecord(
      name,
      members.filter(Boolean).map((member) => member.replace(/,\d+\.\d+$/, '')),
    );
  });
  const member = [...descriptions].find(
    (description) => collector.catalog(transpose ? 'set' : 'element').find(description) !== undefined,
  );
  if (member !== undefined)
    collector.warn(
      `${quote(member)} is skipped as a description, but is a member elsewhere; if the file has no descriptions, give --format csv`,
    );
  return {
    format: 'gmt',
    problem: await input.finish(collector.finish()),
    notes: ['a line a set; descriptions ignored', ...collector.notes],
  };
}
