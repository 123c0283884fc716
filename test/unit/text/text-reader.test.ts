import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextReader } from '../../../src/io/text-reader';
import { createEncodingVariants } from '../../support/fuzzing';

const readLines = (bytes) => [...TextReader.of(bytes, 'file')];

function* splitIntoChunks(bytes, size) {
  for (let offset = 0; offset < bytes.length; offset += size) yield Buffer.from(bytes.subarray(offset, offset + size));
}

test('lines are independent of the encoding and the chunk size', async () => {
  const forms = Object.values(createEncodingVariants('first -1\n\nsécond α\n'));
  await fc.assert(
    fc.property(fc.constantFrom(...forms), fc.integer({ min: 4, max: 9 }), (bytes, size) => {
      expect([...new TextReader(splitIntoChunks(bytes, size), 'file')].slice(0, 3)).toEqual([
        'first -1',
        '',
        'sécond α',
      ]);
    }),
  );
});

test('text that is not UTF-8 is read as Windows-1252', () => {
  expect(readLines(Buffer.from('caf\xe9 \x93x\x94 \x80\n', 'latin1'))).toEqual(['café “x” €']);
});

test('UTF-16 of either byte order needs its byte-order mark', () => {
  const littleEndian = Buffer.from('\ufeffab\ncd', 'utf16le');
  for (const bytes of [littleEndian, Buffer.from(littleEndian).swap16()]) {
    expect(readLines(bytes)).toEqual(['ab', 'cd']);
    expect(() => readLines(bytes.subarray(2))).toThrow('UTF-16 without a byte-order mark');
  }
});

test('a dash is a minus sign only before a number', () => {
  expect(readLines('–10 1e–5 Shine–Dalgarno 10–20')).toEqual(['-10 1e-5 Shine–Dalgarno 10–20']);
});

test('terminal colour codes are dropped', () => {
  expect(readLines('a\x1b[01;31m\x1b[Kcg\x1b[m\x1b[Kt')).toEqual(['acgt']);
});

test('multi-member gzip is read completely', () => {
  expect(readLines(Buffer.concat([gzipSync('a\n'), gzipSync('b\n')]))).toEqual(['a', 'b']);
});

test('corrupt gzip, a gzip bomb and binary data are rejected', () => {
  const compressed = gzipSync('acgt\n'.repeat(1000));
  expect(() => readLines(compressed.subarray(0, -6))).toThrow('file: the gzip data is damaged or cut short');
  const bomb = Buffer.concat(Array(300).fill(gzipSync(Buffer.alloc(1 << 20, 'a'))));
  expect(() => readLines(bomb)).toThrow(/expands over 500-fold/);
  expect(() => readLines(Buffer.from('abc\0def'))).toThrow(/binary data/);
});

test('a line over the limit is rejected', () => {
  const chunk = Buffer.alloc(1 << 20, 'a');
  const endless = Array(300).fill(chunk).values();
  expect(() => new TextReader(endless, 'file').nextLine()).toThrow(/over 256 MiB/);
});

test('lines and blocks can be mixed, and messages name the line', () => {
  const reader = TextReader.of('a\nb\nc', 'file');
  expect([reader.peekLine(), reader.nextLine(), reader.nextBlock().toString()]).toEqual(['a', 'a', 'b\n']);
  expect(() => reader.integer('x', 'a count')).toThrow('file:1: found "x"; expected a count (an integer)');
});
