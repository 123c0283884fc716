import { crc32, deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { openImage } from '../../../src/formats/image/open';
import { readPnm } from '../../../src/formats/image/pnm';
import { encodePng } from '../../../src/graphics/writers/png-file';
import { expectToHandleMutations } from '../../support/fuzzing';
import { createImage, decodeFrames, encodePpm } from '../../support/images/test-images';

const RED = [255, 0, 0];
const small = createImage(2, 3, () => RED);

test.each([
  ['P1 3 1 010', 255, [255, 0, 255]],
  ['P1\n# remark\n3 1\n0 1\n0\n', 255, [255, 0, 255]],
  ['P4 3 1\n\x40', 255, [255, 0, 255]],
  ['P2 3#remark\r1 15 0 7 15', 15, [0, 7, 15]],
  ['P5 3 1 255#remark\n\n #', 255, [10, 32, 35]],
])('%j is read', (text, maxval, greys) => {
  const pixmap = readPnm(Buffer.from(text, 'latin1'));
  expect([pixmap.maxval, ...pixmap.data]).toEqual([maxval, ...greys.flatMap((grey) => [grey, grey, grey])]);
});

test('16-bit samples are preserved in PPM, and are scaled for GIF and PNG', () => {
  const bytes = Buffer.from('P2 2 1 1000 258 1000');
  expect([...readPnm(bytes).data]).toEqual([1, 2, 1, 2, 1, 2, 3, 232, 3, 232, 3, 232]);
  expect([...decodeFrames(bytes)[0].data]).toEqual([66, 66, 66, 255, 255, 255, 255, 255]);
});

test('corrupt PNM and PNG files are decoded or rejected', async () => {
  for (const valid of [
    'P3 2 1 255 1 2 3 4 5 6',
    'P1 2 2 0110',
    'P4 9 1 ab',
    encodePpm(small),
    encodePng(small, 'rgba'),
  ]) {
    await expectToHandleMutations(valid, (bytes) => decodeFrames(bytes).length);
  }
});

function createPngWithSize(width, height, rows) {
  const png = encodePng(small, 'rgba');
  const header = Buffer.from(png.subarray(12, 29));
  header.writeUInt32BE(width, 4);
  header.writeUInt32BE(height, 8);
  const encodeUint32 = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const encodeChunk = (body) => [encodeUint32(body.length - 4), body, encodeUint32(crc32(body))];
  const pixels = Buffer.concat([Buffer.from('IDAT'), deflateSync(rows)]);
  return Buffer.concat([png.subarray(0, 8), ...[header, pixels, Buffer.from('IEND')].flatMap(encodeChunk)]);
}

test('oversized and truncated images are rejected from the header, before any pixel is decoded', () => {
  const createGifWithSize = (side) => `GIF89a${side}${side}\x80\0\0abcdef,\0\0\0\0${side}${side}\0\x02\x02D\x01\0;`;
  const invalidInputs = [
    ['P6 99999 99999 255\n', '100 million'],
    ['P6 9000 9000 255\nabc', 'ends before'],
    ['P3 9000 9000 255\n1 2 3', 'ends before'],
    [createGifWithSize('\xff\xff'), '100 million'],
    [createGifWithSize('\x28\x23'), 'ends before'],
    [createPngWithSize(1e6, 1e6, Buffer.alloc(9)), '100 million'],
    [createPngWithSize(9000, 9000, Buffer.alloc(9)), 'ends before'],
  ];
  for (const [content, message] of invalidInputs)
    expect(() => openImage(Buffer.from(content, 'latin1'))).toThrow(message);
});

test('a PNG with fewer or far more pixels than it declares is rejected', () => {
  expect(decodeFrames(createPngWithSize(2, 3, Buffer.alloc(27)))).toHaveLength(1);
  for (const length of [18, 1e6])
    expect(() => decodeFrames(createPngWithSize(2, 3, Buffer.alloc(length)))).toThrow('corrupt');
});
