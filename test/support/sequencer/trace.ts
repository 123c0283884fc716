/** Creates a minimal `.ab1` file with base calls and a lane. */
export function createAb1Trace(letters: string, lane: number) {
  const [directoryOffset, callsOffset] = [34, 90];
  const bytes = Buffer.alloc(callsOffset + letters.length);
  const writeEntry = (entryOffset, tag, number, count, size, dataOffset) => {
    bytes.write(tag, entryOffset);
    for (const [offset, value] of Object.entries({ 4: number, 12: count, 16: size, 20: dataOffset })) {
      bytes.writeUInt32BE(value, entryOffset + Number(offset));
    }
  };
  bytes.write('ABIF');
  writeEntry(6, 'tdir', 1, 2, 56, directoryOffset);
  writeEntry(directoryOffset, 'PBAS', 2, letters.length, letters.length, callsOffset);
  writeEntry(directoryOffset + 28, 'LANE', 1, 1, 2, lane << 16);
  bytes.write(letters, letters.length > 4 ? callsOffset : directoryOffset + 20);
  return bytes;
}
