import type { Name } from '../../shared/problem.js';
import { NameTable } from '../build/names.js';
import { counted, quote } from '../words.js';
import type { OnLoss } from './losses.js';

/** Which names a format takes. */
export interface NameRules {
  readonly format: string;
  /** A global pattern for the characters that no name may hold. */
  readonly illegal: RegExp;
  /** Names that need something before them. */
  readonly reserved: RegExp;
}

/** CBC takes 100 bytes, which is the least among the solvers. A mended name leaves room for a suffix. */
const LONGEST_BYTES = 100;
const MENDED_LENGTH = 80;

/** What a model calls its rows or its columns: each name as it is if the format allows, and else one like it. */
export class Labels {
  private readonly taken: NameTable;
  private readonly mended = new Map<number, string>();
  private readonly prefix: string;

  constructor(
    noun: 'set' | 'element',
    private readonly names: ArrayLike<Name> | undefined,
    private readonly rules: NameRules,
    onLoss: OnLoss,
  ) {
    this.taken = new NameTable(noun, {});
    this.prefix = noun === 'set' ? 'x' : 'r';
    if (!names) return;
    const unfit: number[] = [];
    for (let index = 0; index < names.length; index++) {
      if (this.fits(String(names[index]))) this.taken.indexOf(names[index]);
      else unfit.push(index);
    }
    for (const index of unfit) this.mended.set(index, this.claim(this.mend(String(names[index])), index + 1));
    if (unfit.length === 0) return;
    const example = `${quote(names[unfit[0]])} became ${quote(this.of(unfit[0]))}`;
    onLoss(`${rules.format} cannot hold the names of ${counted(unfit.length, noun)}: for one, ${example}`);
  }

  of(index: number): string {
    return this.names ? (this.mended.get(index) ?? String(this.names[index])) : `${this.prefix}${index + 1}`;
  }

  /** Takes a label that nothing else has. */
  claim(wanted: string, suffix = 0): string {
    let label = wanted;
    while (this.taken.find(label) !== undefined) label += `_${suffix}`;
    this.taken.indexOf(label);
    return label;
  }

  private fits(name: string): boolean {
    const { illegal, reserved } = this.rules;
    return name !== '' && Buffer.byteLength(name) <= LONGEST_BYTES && name.search(illegal) < 0 && !reserved.test(name);
  }

  /** Accents go, so that "Zürich" becomes "Zurich". */
  private mend(name: string): string {
    const ascii = name
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/[^!-~]/gu, '_');
    const label = ascii.replace(this.rules.illegal, '_').slice(0, MENDED_LENGTH);
    return this.fits(label) ? label : this.prefix + label;
  }
}
