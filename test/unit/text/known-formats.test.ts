import { deflateRawSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { detectTextFormat, rejectOtherFormats } from '../../../src/io/known-formats';
import { TextReader } from '../../../src/io/text-reader';

test.each([
  ['PHYLIP', ' 2 12\nTurkey    AAGCTNGGGCAT\nSalmo     AAGCCTTGGCAG\n'],
  ['FASTA', '; a remark\n>a\nACGT\n'],
  ['FASTQ', '@read\nACGT\n+\nIIII\n'],
  ['SAM', '@HD\tVN:1.6\n'],
  ['JASPAR', '>MA1 x\nA [ 1 2 ]\n'],
  ['GFF', 'c\tme\tCDS\t1\t9\t.\t+\t0\tID=a\n'],
  ['BED', '# peaks\nchr1\t5\t9\tname\n'],
  ['a BLAST table', 'q\ts\t99.5\t100\t0\t0\t1\t100\t1\t100\t1e-9\t200\n'],
  ['a web page', '<!DOCTYPE html>\n'],
  [undefined, '1 2\n3 4\n'],
  [undefined, 'ACGT\nACGA\n'],
])('%s', (format, text) => expect(detectTextFormat(text)).toBe(format));

test('the error names the detected and the expected format', () => {
  const reader = TextReader.of('#NEXUS\n', 'tree');
  expect(() => rejectOtherFormats(reader, 'FASTA')).toThrow('tree: this is Nexus; expected FASTA');
  expect(() => rejectOtherFormats(reader, 'an alignment', ['Nexus'])).not.toThrow();
  expect(() => TextReader.of('PK\x03\x04\x14\0', 'a.xlsx').rest()).toThrow(
    /^a.xlsx: this is a zip archive, or an Excel/,
  );
});

function createBgzfBlock(text) {
  const data = deflateRawSync(text);
  const header = Buffer.from('1f8b08040000000000ff0600424302000000', 'hex');
  header.writeUInt16LE(data.length + 25, 16);
  return Buffer.concat([header, data, gzipSync(text).subarray(-8)]);
}

test('text in BGZF must have its end block', () => {
  const blocks = ['>a\nAC', 'GT\n', ''].map(createBgzfBlock);
  expect(TextReader.of(Buffer.concat(blocks)).rest()).toBe('>a\nACGT\n');
  expect(() => TextReader.of(Buffer.concat(blocks.slice(0, 2))).rest()).toThrow(/lacks its end block/);
});
