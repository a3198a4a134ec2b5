/** The bytes of a checkpoint, as docs/checkpoints.md describes them. Every later release must read version 1. */
import { createHash, randomUUID } from 'node:crypto';
import { open, readFile, realpath, rename, rm } from 'node:fs/promises';
import { Packr } from 'msgpackr';
import { z } from 'zod';
import { InputError, messageOf } from '../../shared/errors.js';
import { hasGoal } from '../../shared/goal.js';
import type { Matrix } from '../../shared/matrix.js';
import { indices } from '../../shared/protocol/fields.js';
import type { Steps } from '../../shared/steps.js';

const MAGIC = Buffer.from('ISLECKPT');
const VERSION = 1;
const CHECKSUM_AT = MAGIC.length + 4;
const BODY_AT = CHECKSUM_AT + 32;
const BYTES_PER_STEP = 1 << 20;

const packr = new Packr({ moreTypes: true, useRecords: false, variableMapSize: true });

const body = z.object({
  problem: z.string(),
  seed: z.int(),
  counts: z.record(z.string(), z.number().nonnegative()),
  covers: z.array(indices(2 ** 31)).min(1),
  search: z.unknown().optional(),
});

export type Checkpoint = z.infer<typeof body>;

/** Names a problem by its goal, its costs and each element's sets, which unlike a set's elements have one order. */
export function* hashOf(problem: Matrix): Steps<string> {
  const { costs, elementStart, elementSets, setCount, elementCount } = problem;
  const hash = createHash('sha256').update(`${elementCount} ${setCount}\n`);
  if (hasGoal(problem)) {
    const { kind, limit, weights, times } = problem.goal;
    hash.update(`${kind} ${limit}\n`).update(weights).update(times);
  }
  for (const { buffer, byteOffset, byteLength } of [costs, elementStart, elementSets]) {
    for (let at = 0; at < byteLength; at += BYTES_PER_STEP) {
      hash.update(new Uint8Array(buffer, byteOffset + at, Math.min(BYTES_PER_STEP, byteLength - at)));
      yield;
    }
  }
  return hash.digest('hex');
}

export function encode(checkpoint: Checkpoint): Buffer {
  const packed = packr.pack(checkpoint);
  const version = Buffer.alloc(4);
  version.writeUInt32LE(VERSION);
  return Buffer.concat([MAGIC, version, checksum(packed), packed]);
}

/** Gives undefined if there is no such file, and refuses one that is not a whole checkpoint. */
export async function readCheckpoint(file: string): Promise<Checkpoint | undefined> {
  const refusal = (cause: string): InputError => new InputError(cause, { file });
  let bytes: Buffer;
  try {
    bytes = await readFile(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw refusal(`cannot read the checkpoint: ${messageOf(error)}`);
  }
  if (bytes.length === 0) throw refusal('this is not a checkpoint: the file is empty, so remove it to start anew');
  if (!bytes.subarray(0, MAGIC.length).equals(MAGIC)) throw refusal('this is not a checkpoint');
  if (bytes.length < BODY_AT) throw refusal('the checkpoint is damaged: it is cut short');
  const version = bytes.readUInt32LE(MAGIC.length);
  if (version !== VERSION) throw refusal(`the checkpoint has version ${version}, and this release reads ${VERSION}`);
  const packed = bytes.subarray(BODY_AT);
  if (!checksum(packed).equals(bytes.subarray(CHECKSUM_AT, BODY_AT))) {
    throw refusal('the checkpoint is damaged: its checksum does not match');
  }
  try {
    return body.parse(packr.unpack(packed));
  } catch {
    throw refusal('the checkpoint is damaged: its content is malformed');
  }
}

/** Whatever happens meanwhile, the file holds either its old bytes or all of the new. A link to it stays a link. */
export async function writeAtomically(path: string, bytes: Uint8Array): Promise<void> {
  const file = await realpath(path).catch(() => path);
  const draft = `${file}.${randomUUID().slice(0, 8)}.tmp`;
  const handle = await open(draft, 'wx');
  try {
    try {
      await handle.writeFile(bytes);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

function checksum(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}
