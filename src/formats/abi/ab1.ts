/** The base calls of an `.ab1` trace, in Applied Biosystems' ABIF: a directory of tagged, big-endian items. */

import { InputError } from '../../core/errors';

export interface Trace {
  letters: string;
  /** The lane or capillary, if the instrument recorded it. */
  lane?: number;
}

/** Offsets within a directory entry. The entry that describes the directory itself follows the file's signature. */
const ENTRY = { number: 4, count: 12, size: 16, dataOffset: 20, length: 28 };
const ROOT_ENTRY = 6;
/** An item of at most this many bytes is stored inline, in the entry's offset field. */
const INLINE_SIZE = 4;

export const isAb1 = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === 'ABIF';

export function readAb1(bytes: Buffer): Trace {
  // Number 2 is the base caller's sequence, and number 1 a copy that viewers may edit.
  const calls = findItem(bytes, 'PBAS', 2) ?? findItem(bytes, 'PBAS', 1);
  if (!calls?.length)
    throw new InputError('the trace holds no base calls; expected a sequencing run that has been analysed');
  const lane = findItem(bytes, 'LANE', 1);
  return { letters: calls.toString('latin1'), lane: lane?.length === 2 ? lane.readInt16BE() : undefined };
}

function findItem(bytes: Buffer, tag: string, number: number): Buffer | undefined {
  const root = sliceBytes(bytes, ROOT_ENTRY, ENTRY.length);
  const directory = sliceBytes(
    bytes,
    root.readUInt32BE(ENTRY.dataOffset),
    root.readUInt32BE(ENTRY.count) * ENTRY.length,
  );
  for (let offset = 0; offset < directory.length; offset += ENTRY.length) {
    const entry = directory.subarray(offset);
    if (entry.toString('latin1', 0, tag.length) !== tag || entry.readInt32BE(ENTRY.number) !== number) continue;
    const size = entry.readUInt32BE(ENTRY.size);
    return size <= INLINE_SIZE
      ? sliceBytes(entry, ENTRY.dataOffset, size)
      : sliceBytes(bytes, entry.readUInt32BE(ENTRY.dataOffset), size);
  }
  return undefined;
}

function sliceBytes(bytes: Buffer, start: number, length: number): Buffer {
  if (start + length > bytes.length)
    throw new InputError('the trace is truncated or corrupt; expected a complete .ab1 file');
  return bytes.subarray(start, start + length);
}
