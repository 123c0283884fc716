/** Random access to a bgzip-compressed (BGZF) file through its `.gzi` index. */

import { findPartitionPoint } from '../../core/util/binary-search';
import type { RandomAccessFile } from '../../io/random-access';
import { type Bytes, joinBytes } from '../../platform/bytes';
import { decompressStream } from '../../platform/decompression';

/** The index is a count, then the compressed and uncompressed offsets of each block but the first, all as uint64. */
const UINT64_LENGTH = 8;

/** Returns a view of the decompressed data, or undefined if `index` is truncated or points past the end of `file`. */
export function openBgzfFile(file: RandomAccessFile, index: Bytes): RandomAccessFile | undefined {
  const view = new DataView(index.buffer, index.byteOffset, index.length);
  const readUint64 = (fieldIndex: number): number => Number(view.getBigUint64(fieldIndex * UINT64_LENGTH, true));
  if (index.length < UINT64_LENGTH || index.length !== (2 * readUint64(0) + 1) * UINT64_LENGTH) return undefined;
  const lastBlock = readUint64(0);
  const getCompressedOffset = (block: number): number =>
    block > lastBlock ? file.size : block && readUint64(2 * block - 1);
  const getUncompressedOffset = (block: number): number => block && readUint64(2 * block);
  if (getCompressedOffset(lastBlock) >= file.size) return undefined;

  let cached: { block: number; bytes: Bytes } | undefined;
  function readBlock(block: number): Bytes {
    if (cached?.block !== block) {
      const compressed = file.read(getCompressedOffset(block), getCompressedOffset(block + 1));
      cached = { block, bytes: joinBytes([...decompressStream([compressed], 'gzip', file.name)]) };
    }
    return cached.bytes;
  }

  function findBlock(offset: number): number {
    return findPartitionPoint(lastBlock, (block) => getUncompressedOffset(block + 1) <= offset);
  }

  return {
    name: file.name,
    size: getUncompressedOffset(lastBlock) + readBlock(lastBlock).length,
    read(start, end) {
      const parts: Bytes[] = [];
      for (let block = findBlock(start); block <= lastBlock && getUncompressedOffset(block) < end; block++) {
        const offset = getUncompressedOffset(block);
        parts.push(readBlock(block).subarray(Math.max(start - offset, 0), end - offset));
      }
      return joinBytes(parts);
    },
  };
}
