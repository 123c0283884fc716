/** Removes the lines of a tile that duplicate a previous line in location, names and scores. */

import { LF, TAB } from '../store/annotation-tiles';

/** The fields from the start position to the E-value. */
const KEY_FIELD_COUNT = 7;
const MIN_LINE_LENGTH = 14;

/** Open-addressing hash table of the retained lines: the offset of the key fields, and their FNV-1a hash. */
let keyOffsets = new Int32Array(0);
let hashes = new Int32Array(0);

/** Compacts `tile` in place. The feature key and attributes of a removed line are merged into the retained one. */
export function removeDuplicates(tile: Buffer): { tile: Buffer; dropped: number } {
  const mask = (1 << (32 - Math.clz32((2 * tile.length) / MIN_LINE_LENGTH))) - 1;
  if (keyOffsets.length <= mask) [keyOffsets, hashes] = [new Int32Array(mask + 1), new Int32Array(mask + 1)];
  for (let slot = 0; slot <= mask; slot++) keyOffsets[slot] = 0;
  let additions: Map<number, string[]> | undefined;
  let keptLength = 0;
  let duplicateCount = 0;
  for (let start = 0, end = 0; start < tile.length; start = end) {
    while (end < tile.length && tile[end++] !== TAB);
    const keyOffset = end;
    let hash = 0;
    for (let tabCount = 0; tabCount < KEY_FIELD_COUNT && end < tile.length; end++) {
      hash = Math.imul(hash ^ tile[end], 0x01000193);
      if (tile[end] === TAB) tabCount++;
    }
    const length = end - keyOffset;
    while (end < tile.length && tile[end++] !== LF);
    let slot = (hash ^ (hash >> 15)) & mask;
    while (keyOffsets[slot] && (hashes[slot] !== hash || !isRangeEqual(tile, keyOffsets[slot], keyOffset, length)))
      slot = (slot + 1) & mask;
    if (!keyOffsets[slot]) {
      if (keptLength < start) tile.copyWithin(keptLength, start, end);
      keyOffsets[slot] = keptLength + keyOffset - start;
      hashes[slot] = hash;
      keptLength += end - start;
      continue;
    }
    duplicateCount++;
    const [keptSuffixOffset, suffixOffset] = [keyOffsets[slot] + length, keyOffset + length];
    if (isRangeEqual(tile, keptSuffixOffset, suffixOffset, end - suffixOffset)) continue;
    additions ??= new Map();
    additions.set(keptSuffixOffset, [
      ...(additions.get(keptSuffixOffset) ?? []),
      tile.toString('utf8', suffixOffset, end - 1),
    ]);
  }
  const distinct = keptLength < tile.length ? tile.subarray(0, keptLength) : tile;
  return { tile: additions ? applyAdditions(distinct, additions) : distinct, dropped: duplicateCount };
}

function isRangeEqual(bytes: Buffer, firstOffset: number, secondOffset: number, length: number): boolean {
  for (let i = 0; i < length; i++) if (bytes[firstOffset + i] !== bytes[secondOffset + i]) return false;
  return true;
}

/** `additions` maps the offset of a retained line's last two fields to the same fields of its duplicates. */
function applyAdditions(tile: Buffer, additions: Map<number, string[]>): Buffer {
  const chunks: Buffer[] = [];
  let copiedLength = 0;
  for (const [offset, suffixes] of [...additions].sort(([a], [b]) => a - b)) {
    const end = tile.indexOf(LF, offset);
    chunks.push(
      tile.subarray(copiedLength, offset),
      Buffer.from(suffixes.reduce(mergeAttributes, tile.toString('utf8', offset, end))),
    );
    copiedLength = end;
  }
  return Buffer.concat([...chunks, tile.subarray(copiedLength)]);
}

/**
 * Merges the feature key and attributes of two duplicates. `CDS` takes precedence, since proteins are mapped through
 * it.
 */
function mergeAttributes(kept: string, dropped: string): string {
  const [[key, attributes], [otherKey, otherAttributes]] = [kept.split('\t'), dropped.split('\t')];
  const mergedAttributes = `;${attributes};`.includes(`;${otherAttributes};`)
    ? attributes
    : [attributes, otherAttributes].filter(Boolean).join(';');
  return `${!key || otherKey === 'CDS' ? otherKey : key}\t${mergedAttributes}`;
}
