import { zstdCompressSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readFasta } from '../../../src/formats/fasta/records';
import { decodeTwoBit } from '../../../src/formats/twobit/stream';
import { TextReader } from '../../../src/io/text-reader';
import { createWorkspace } from '../../support/workspace';

function encodeTwoBit(records, { version = 0, isLittleEndian = true } = {}) {
  const encodeIntegers = (...values) => {
    const bytes = Buffer.from(Uint32Array.from(values).buffer);
    return isLittleEndian ? bytes : bytes.swap32();
  };
  const encodeBlocks = (letters, pattern) => {
    const runs = [...letters.matchAll(pattern)];
    return encodeIntegers(runs.length, ...runs.map(({ index }) => index), ...runs.map(([run]) => run.length));
  };
  const bodies = records.map(([, letters]) => {
    const packed = Buffer.alloc(Math.ceil(letters.length / 4));
    for (const [i, letter] of [...letters.toUpperCase()].entries())
      packed[i >> 2] |= Math.max('TCAG'.indexOf(letter), 0) << (6 - 2 * (i % 4));
    const blocks = [/n+/gi, /[a-z]+/g].map((pattern) => encodeBlocks(letters, pattern));
    return Buffer.concat([encodeIntegers(letters.length), ...blocks, encodeIntegers(0), packed]);
  });
  let offset = records.reduce((total, [name]) => total + name.length + 5 + 4 * version, 16);
  const index = records.flatMap(([name], i) => {
    const words = version ? [offset, 0] : [offset];
    offset += bodies[i].length;
    return [Buffer.of(name.length), Buffer.from(name), encodeIntegers(...(isLittleEndian ? words : words.reverse()))];
  });
  return Buffer.concat([encodeIntegers(0x1a412743, version, records.length, 0), ...index, ...bodies]);
}

function* splitChunks(bytes, length) {
  for (let start = 0; start < bytes.length; start += length) yield Buffer.from(bytes.subarray(start, start + length));
}

const RECORDS = [
  ['chr1', `NNNGATTACAcgtnnNNTTGACA${'GATCCAggtcaTGACTCANAT'.repeat(4000)}G`],
  ['chr2', 'TCAGt'],
];
const FASTA = RECORDS.map(([name, letters]) => `>${name}\n${letters}\n`).join('');
const readRecords = (chunks) =>
  Array.from(readFasta(new TextReader(decodeTwoBit(chunks, 'g'), 'g')), ({ name, letters }) => [name, letters]);

test.each([{}, { version: 1 }, { isLittleEndian: false }, { version: 1, isLittleEndian: false }])(
  '2bit with %j keeps its N blocks and soft masking',
  (options) => {
    for (const length of [1, 999, 65_536])
      expect(readRecords(splitChunks(encodeTwoBit(RECORDS, options), length))).toEqual(RECORDS);
  },
);

test('truncated 2bit and zstd data is rejected', () => {
  for (const bytes of [encodeTwoBit([['a', 'NNacGTT']]), zstdCompressSync('>a\nACGT\n')])
    for (let length = 4; length < bytes.length; length++)
      expect(() => readRecords([bytes.subarray(0, length)].values())).toThrow(/truncated|cut short/);
});

test('concatenated and skippable zstd frames are read at any chunk boundary', () => {
  const skippable = Buffer.from('502a4d180400000001020304', 'hex');
  const bytes = Buffer.concat([
    skippable,
    zstdCompressSync('>a\nAC'),
    skippable,
    zstdCompressSync('GT\n'),
    zstdCompressSync('N'),
  ]);
  for (let length = 1; length < bytes.length; length++)
    expect(readRecords(splitChunks(bytes, length))).toEqual([['a', 'ACGTN']]);
});

test('zstd has the expansion limit of gzip', () => {
  const bytes = zstdCompressSync(Buffer.alloc(80 * 2 ** 20, 'A\n'));
  expect(() => new TextReader([bytes].values(), 'g').nextLine()).toThrow(/expands over 500-fold/);
});

test('a long FASTA line is streamed in bounded blocks, and counts as one line', () => {
  const [description, letters] = ['word '.repeat(500_000).trim(), 'ACGT'.repeat(1_000_000)];
  const openReader = () =>
    new TextReader(splitChunks(Buffer.from(`>a\n${letters}\n>b ${description}\nA\n`), 65_536), 'g');
  expect([...openReader()][1].length).toBeLessThan(1_200_000);
  expect([...readFasta(openReader())]).toEqual([
    { name: 'a', description: '', letters, lineNumber: 1 },
    { name: 'b', description, letters: 'A', lineNumber: 3 },
  ]);
});

test('programs give the same result for FASTA, 2bit and zstd', () => {
  const workspace = createWorkspace().copy('samples');
  workspace.write('g.fa', FASTA);
  workspace.write('g.2bit', encodeTwoBit(RECORDS));
  workspace.write('g.zst', zstdCompressSync(FASTA));
  workspace.write('s.bed', 'chr1\t16380\t16381\ta\t0\t+\nchr1\t65549\t65550\tb\t0\t-\nchr2\t2\t3\tc\t0\t+\n');
  for (const command of [
    'cat GENOME | scan - --ribl motifs.jaspar --top 3 --min-bits -30',
    'delila --genome GENOME --sites s.bed --range -2,2 -o sites.fa; cat sites.fa',
    'rivar --genome GENOME --ribl motifs.jaspar --variant chr1:25:A:C --min-bits -60',
  ]) {
    const [expected, ...actual] = ['g.fa', 'g.2bit', 'g.zst'].map((name) =>
      workspace.run(command.replace('GENOME', name)),
    );
    expect(expected).toMatch(/chr1/);
    expect(actual).toEqual([expected, expected]);
  }
});
