import { InputError, IslecoverError } from '../../shared/errors.js';
import { LIMITS } from '../limits.js';
import { CHUNK_BYTES, type Chunks, peek, type RawBytes } from './source.js';

/** The first bytes, in hexadecimal, of files that are given by mistake, and what to do about each. */
const FOREIGN_FILES: readonly (readonly [RegExp, string])[] = [
  [/^d0cf11e0/, 'an Excel workbook in the old format, or one with a password; save it as xlsx or CSV'],
  [/^425a683.314159/, 'packed with bzip2; unpack it first'],
  [/^fd377a585a/, 'packed with xz; unpack it first'],
  [/^28b52ffd/, 'packed with zstd; unpack it first'],
  [/^255044462d/, 'a PDF document, not a problem'],
];

const RATIO_APPLIES_FROM = 2 ** 26;

/** The bytes of a source, unpacked if they are gzipped. */
export async function* unpack(raw: RawBytes, stored: Chunks): Chunks {
  const { head, chunks } = await peek(stored, 8);
  const magic = head.toString('hex', 0, 8);
  const foreign = FOREIGN_FILES.find(([pattern]) => pattern.test(magic));
  if (foreign) throw new InputError(`this is ${foreign[1]}`, { file: raw.name });
  let bytes = 0;
  for await (const chunk of magic.startsWith('1f8b') ? gunzip(chunks, raw.name) : chunks) {
    bytes += chunk.length;
    checkSize(bytes, raw);
    yield chunk;
  }
}

function checkSize(bytes: number, raw: RawBytes): void {
  const place = { file: raw.name };
  if (bytes > LIMITS.unpackedBytes) {
    throw new InputError(`the unpacked size is past the limit of ${LIMITS.unpackedBytes / 2 ** 30} GB`, place);
  }
  if (bytes > RATIO_APPLIES_FROM && bytes > LIMITS.packingRatio * raw.bytes) {
    const limit = `${LIMITS.packingRatio} times the packed size`;
    throw new InputError(
      `the unpacked size is past the limit of ${limit}; if that is as meant, unpack it first`,
      place,
    );
  }
}

async function* gunzip(packed: Chunks, file: string | undefined): Chunks {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  try {
    // A failure on either side reaches the loop that reads the unpacked side.
    yield* pipeline(packed, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    if (error instanceof IslecoverError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'Z_BUF_ERROR' ? 'truncated: it ends too early' : `damaged: ${message}`;
    throw new InputError(`the gzip data is ${cause}`, { file });
  }
}
