import { InputError } from '../../shared/errors.js';
import { checkMemory } from '../../shared/memory.js';
import type { Name } from '../../shared/problem.js';
import { checkCount, LIMITS, longName, type Place } from '../limits.js';

const FIRST_SLOTS = 16;
const SHORTEST_SLICE = 13;

// Names are compared by `Object.is`, since V8 compiles `===` anew for each way in which a string can be stored.

/** A hash table with linear probing. A Map holds at most 16 million keys, and is slower to look up a string that is new to it. */
class Names {
  readonly list: Name[] = [];
  /** Two words a slot: a name's hash, and its index counted from 1, or 0 if the slot is free. At most half are taken. */
  slots: Int32Array = new Int32Array(2 * FIRST_SLOTS);
  /** Files tend to give one name several times in a row. */
  lastName: Name | undefined;
  lastIndex = 0;

  /** Where the slot of a name starts, or else the free one that it would take. */
  slotOf(key: string, hash: number): number {
    const { slots, list } = this;
    const mask = slots.length - 1;
    for (let slot = (2 * hash) & mask; ; slot = (slot + 2) & mask) {
      const place = slots[slot + 1];
      if (place === 0 || (slots[slot] === hash && Object.is(String(list[place - 1]), key))) return slot;
    }
  }

  add(name: Name, hash: number, slot: number): number {
    const count = this.list.push(name);
    this.slots[slot] = hash;
    this.slots[slot + 1] = count;
    if (4 * count > this.slots.length) this.slots = doubled(this.slots);
    return count - 1;
  }
}

/** Numbers names in the order in which they come. The number 7 and the text "7" are one name. */
export class NameTable {
  private own = new Names();

  /** `place` is read when a limit is passed, so its line may move on. */
  constructor(
    readonly noun: 'set' | 'element',
    protected readonly place: Place,
  ) {}

  get names(): Name[] {
    return this.own.list;
  }

  get size(): number {
    return this.own.list.length;
  }

  /** From now on both tables have the same names, as the sites and the points of one file do. */
  shareNamesOf(other: NameTable): void {
    this.own = other.own;
  }

  find(name: Name): number | undefined {
    const { own } = this;
    const key = String(name);
    const place = own.slots[own.slotOf(key, hashOf(key)) + 1];
    return place === 0 ? undefined : place - 1;
  }

  /** The index of a name, which is the next free one if the name is new. */
  indexOf(name: Name): number {
    const { own } = this;
    if (!Object.is(name, own.lastName)) {
      own.lastIndex = this.findOrAdd(name);
      own.lastName = name;
    }
    return own.lastIndex;
  }

  /** Whether the name is new. If so, it is added. */
  claim(name: Name): boolean {
    const { size } = this;
    return this.indexOf(name) === size;
  }

  private findOrAdd(name: Name): number {
    const { own } = this;
    const key = String(name);
    const hash = hashOf(key);
    const slot = own.slotOf(key, hash);
    if (own.slots[slot + 1] > 0) return own.slots[slot + 1] - 1;
    if (key.length > LIMITS.nameLength) throw new InputError(longName(), this.place);
    checkCount(this.noun, this.size + 1, this.place);
    return own.add(typeof name === 'number' ? name : detached(key), hash, slot);
  }
}

/** FNV-1a, with its high bits folded into the low ones that choose the slot. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
  return hash ^ (hash >>> 15);
}

function doubled(old: Int32Array): Int32Array {
  checkMemory(2 * old.byteLength);
  const slots = new Int32Array(2 * old.length);
  const mask = slots.length - 1;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = (2 * old[from]) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = old[from];
    slots[slot + 1] = old[from + 1];
  }
  return slots;
}

/** V8 makes a long substring a view, which would keep all of the text around it in memory. */
function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
}
