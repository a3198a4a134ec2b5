import { Collector } from '../build/collector.js';
import { repeatShare } from '../evidence.js';
import type { Input } from '../input/input.js';
import { readLines } from '../input/lines.js';
import type { Reading } from '../reading.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';

const NUMBER = String.raw`([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)`;
/** Enrichr writes a weight after each gene and a comma. */
const AFTER_COMMA = new RegExp(String.raw`^(.*[^\s,]),\s?${NUMBER}$`, 'i');
const AFTER_MARK = new RegExp(String.raw`^(.*[^\s:;|=([])\s?[:;|=([]\s?${NUMBER}[)\]]?$`, 'i');

/** How a line's members carry weights, if all do. After another mark than a comma, "HGNC:5" and "EC:1.1" are names. */
function weightsIn(members: readonly string[], areAskedFor: boolean): RegExp | false {
  if (members.every((member) => AFTER_COMMA.test(member))) return AFTER_COMMA;
  const parts = members.map((member) => AFTER_MARK.exec(member));
  if (!parts.every((part) => part !== null) || repeatShare(parts.map(([, name]) => name)) > 0) return false;
  return (areAskedFor || (parts.length > 1 && parts.some(([, , number]) => /[.-]/.test(number)))) && AFTER_MARK;
}

/** Reads gene sets: on each line a name, a description and the members, parted by tabs. */
export async function readGmt(input: Input, { transpose, threshold }: ReadOptions): Promise<Reading> {
  const collector = new Collector(input.file, transpose);
  const descriptions = new Set<string>();
  let weights: RegExp | false | undefined;
  let weakest = { member: '', weight: Infinity };
  const namesOf = (member: string): string[] => {
    const [, name, written] = (weights || AFTER_COMMA).exec(member) ?? [];
    // Among members without weights, "1,2" is a name.
    if (name === undefined || (!weights && /^\d+$/.test(written))) return [member];
    const weight = Number(written);
    if (weight < weakest.weight) weakest = { member, weight };
    if (threshold === undefined || weight >= threshold) return [name];
    collector.catalog(transpose ? 'set' : 'element').indexOf(name);
    return [];
  };
  await readLines(input, (text, line) => {
    if (/^#[^\t]*$/.test(text)) return undefined;
    collector.line = line;
    const cells = text.split('\t').map((cell) => cell.trim());
    const [name, description] = cells;
    if (!name || description === undefined)
      throw collector.error('expected a name, a description and the members, parted by tabs');
    if (descriptions.size < 1000) descriptions.add(description);
    const filled = cells.slice(2).filter(Boolean);
    if (filled.length > 0) weights ??= weightsIn(filled, threshold !== undefined);
    return collector.addRecord(name, weights || text.includes(',') ? filled.flatMap(namesOf) : filled);
  });
  if ((weakest.weight <= 0 || weights === AFTER_MARK) && threshold === undefined)
    collector.warn(
      `the weights after the members are not used, so ${quote(weakest.member)} counts like any other; --threshold sets the least that does`,
    );
  if (threshold !== undefined && !weights)
    throw input.error('--threshold needs a weight after each member, as in "TP53,0.5"');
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
    notes: [
      `a line a set; descriptions ${weights && threshold === undefined ? 'and weights ' : ''}ignored`,
      ...collector.notes,
    ],
  };
}
