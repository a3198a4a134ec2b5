import { InputError } from '../../shared/errors.js';
import type { Name } from '../../shared/problem.js';
import { checkCount, LIMITS, longName, type Place } from '../limits.js';

const FIRST_NAMES = 2 ** 16;
const SHARD_MASK = 255;
const SHORTEST_SLICE = 13;

/** Numbers names in the order in which they come. The number 7 and the text "7" are one name. */
export class NameTable {
  readonly names: Name[] = [];
  private readonly first = new Map<string, number>();
  /** One Map holds at most 16 million keys, and stops everything while it grows, so later names are spread out. */
  private readonly shards: Map<string, number>[] = [];
  /** Files tend to give one name several times in a row. */
  private lastName: Name | undefined;
  private lastIndex = 0;

  /** `place` is read when a limit is passed, so its line may move on. */
  constructor(
    readonly noun: 'set' | 'element',
    protected readonly place: Place,
  ) {}

  get size(): number {
    return this.names.length;
  }

  find(name: Name): number | undefined {
    const key = String(name);
    return this.first.get(key) ?? (this.size > FIRST_NAMES ? this.shards[shardOf(key)]?.get(key) : undefined);
  }

  /** The index of a name, which is the next free one if the name is new. */
  indexOf(name: Name): number {
    if (name !== this.lastName) {
      this.lastIndex = this.find(name) ?? this.add(name);
      this.lastName = name;
    }
    return this.lastIndex;
  }

  private add(name: Name): number {
    const key = detached(String(name));
    if (key.length > LIMITS.nameLength) throw new InputError(longName(), this.place);
    checkCount(this.noun, this.size + 1, this.place);
    if (this.size < FIRST_NAMES) this.first.set(key, this.size);
    else {
      const shard = shardOf(key);
      this.shards[shard] ??= new Map();
      this.shards[shard].set(key, this.size);
    }
    return this.names.push(typeof name === 'number' ? name : key) - 1;
  }
}

function shardOf(key: string): number {
  let hash = 0;
  for (let i = 0; i < key.length; i++) hash = (hash * 31 + key.charCodeAt(i)) & SHARD_MASK;
  return hash;
}

/** V8 makes a long substring a view, which would keep all of the text around it in memory. */
function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
}
