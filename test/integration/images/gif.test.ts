import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { GifWriter } from '../../../src/formats/gif/writer';
import { openImage } from '../../../src/formats/image/open';
import { expectToHandleMutations } from '../../support/fuzzing';
import { createImage, decodeFrames, encodePpm, hashInteger } from '../../support/images/test-images';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

function encodeGif(frames, playCount = 0) {
  const parts: Buffer[] = [];
  const writer = new GifWriter({ write: (data) => parts.push(Buffer.from(data)) }, frames[0], playCount);
  for (const { data } of frames) writer.add(data, 0.25);
  writer.end();
  return Buffer.concat(parts);
}

/** Zeroes transparent pixels, whose colour is irrelevant to the comparison. */
const toVisibleHex = ({ data }) =>
  Buffer.from(data.map((byte, offset) => (data[offset | 3] ? byte : 0))).toString('hex');

test('any animation with few colours and changing transparency round-trips exactly', async () => {
  const pixel = fc.constantFrom([0, 0, 0, 255], [255, 255, 255, 255], [9, 80, 200, 255], [0, 0, 0, 0]);
  const animation = fc.array(fc.array(pixel, { minLength: 6, maxLength: 6 }), { minLength: 1, maxLength: 6 });
  const expectRoundTrip = (pixels) => {
    const frames = pixels.map((six) => createImage(3, 2, (x, y) => six[3 * y + x]));
    expect(decodeFrames(encodeGif(frames)).map(toVisibleHex)).toEqual(frames.map(toVisibleHex));
  };
  await fc.assert(fc.property(animation, expectRoundTrip));
});

test('a frame that changes to all 256 colours keeps them', () => {
  const frames = [createImage(17, 17, () => [0, 0, 0]), createImage(17, 17, (x, y) => [(17 * y + x) % 256, 0, 0])];
  frames.push(createImage(17, 17, (x, y) => (x === 16 && y === 16 ? [32, 0, 0] : [(17 * y + x + 7) % 256, 0, 0])));
  expect(decodeFrames(encodeGif(frames)).map(toVisibleHex)).toEqual(frames.map(toVisibleHex));
});

test('only changed pixels are stored', () => {
  const createFrame = (step) =>
    createImage(100, 100, (x, y) => (x === step && y === 50 ? [255, 0, 0] : [0, hashInteger(x * y) % 200, 0]));
  const frames = [0, 1, 2, 3, 4, 4].map(createFrame);
  expect(encodeGif(frames).length - encodeGif(frames.slice(0, 1)).length).toBeLessThan(5 * 50);
  expect(decodeFrames(encodeGif(frames)).map(toVisibleHex)).toEqual(frames.map(toVisibleHex));
});

test.each([
  ['a ramp of 12,000 colours', 120],
  ['a ramp of over 65,535 colours', 500],
])('%s is quantized to 256 close colours, and its uniform background stays exact', (_, side) => {
  const scaleToByte = (value) => Math.floor((value * 255) / side);
  const image = createImage(side, side, (x, y) =>
    y < 20 ? [255, 255, 255] : [scaleToByte(x), scaleToByte(y), scaleToByte((x + y) / 2)],
  );
  const [{ data }] = decodeFrames(encodeGif([image]));
  expect(
    data.reduce((maxError, byte, offset) => Math.max(maxError, Math.abs(byte - image.data[offset])), 0),
  ).toBeLessThan(28);
  expect(new Set(data.subarray(0, 4 * 20 * side))).toEqual(new Set([255]));
});

test('a corrupt GIF is decoded or rejected', async () => {
  const frames = [0, 1].map((step) => createImage(9, 7, (x, y) => [40 * ((x + y + step) % 5), 0, 0]));
  const countFrames = (bytes) => {
    const { width, height } = openImage(bytes);
    return width * height < 1e5 && decodeFrames(bytes).length;
  };
  await expectToHandleMutations(encodeGif(frames), countFrames, 1000);
  const validGif = encodeGif(frames);
  for (let end = 6; end < validGif.length; end++)
    expect(() => openImage(validGif.subarray(0, end))).toThrow('ends before');
});

const testWithTools = testWith('gifsicle', 'giftopnm', 'pamtogif');
const createNoiseImage = (colours, seed = 0) =>
  createImage(131, 77, (x, y) => [hashInteger(seed + x + 131 * (y >> 1)) % colours, 10, 200]);

testWithTools('single-frame GIFs round-trip through netpbm and gifsicle exactly', () => {
  for (const colours of [1, 2, 5, 16, 255, 256]) {
    const image = createNoiseImage(colours);
    const workspace = createWorkspace({ 'encoded.gif': encodeGif([image]), 'in.ppm': encodePpm(image) });
    workspace.run(`giftopnm encoded.gif | cmp - in.ppm; gifsicle encoded.gif 2> warnings | giftopnm | cmp - in.ppm
      pamtogif in.ppm > a.gif; pamtogif -interlace in.ppm > b.gif; gifsicle --interlace -O3 encoded.gif > c.gif`);
    expect(workspace.read('warnings')).toBe('');
    for (const name of ['a', 'b', 'c'])
      expect(decodeFrames(workspace.readBytes(`${name}.gif`)).map(toVisibleHex)).toEqual([toVisibleHex(image)]);
  }
});

testWithTools('decodes short interlaced images and transparent colours as giftopnm does', () => {
  for (const height of [1, 2, 3, 4, 5, 9]) {
    const image = createImage(3, height, (x, y) => [20 * y, x, 9]);
    const workspace = createWorkspace({ 'in.ppm': encodePpm(image) });
    workspace.run('pamtogif -interlace -transparent rgb:00/01/09 in.ppm > in.gif');
    image.data[7] = 0;
    expect(decodeFrames(workspace.readBytes('in.gif'))[0].data).toEqual(image.data);
  }
});

testWithTools('animations round-trip through gifsicle, including its optimised output', () => {
  const frames = [0, 1, 2, 3].map((step) =>
    createImage(40, 30, (x, y) => (Math.hypot(x - 9 * step, y - 15) < 8 ? [200, 0, 4 * y] : [0, x, 90])),
  );
  const workspace = createWorkspace({ 'encoded.gif': encodeGif(frames, 3) });
  expect(workspace.run('gifsicle --info encoded.gif')).toMatch(/4 images[\s\S]*loop count 2[\s\S]*delay 0\.25s/);
  workspace.run('gifsicle --colors 256 encoded.gif | gifsicle --unoptimize | giftopnm --image=all > all.ppm');
  expect(workspace.readBytes('all.ppm').equals(Buffer.concat(frames.map(encodePpm)))).toBe(true);
  workspace.run('gifsicle -O3 --interlace encoded.gif > optimised.gif');
  expect(decodeFrames(workspace.readBytes('optimised.gif')).map(toVisibleHex)).toEqual(frames.map(toVisibleHex));
});

testWithTools.each([
  ['asis', 'rggb'],
  ['background', 'r--b'],
  ['previous', 'rrrb'],
])('disposal "%s" is applied', (disposal, lastFrame) => {
  const colours = { r: [255, 0, 0], g: [0, 255, 0], b: [0, 0, 255], '-': [0, 0, 0, 0] };
  const createRowImage = (letters) => createImage(letters.length, 1, (x) => colours[letters[x]]);
  const workspace = createWorkspace({
    r: encodeGif([createRowImage('rrrr')]),
    g: encodeGif([createRowImage('gg')]),
    b: encodeGif([createRowImage('b')]),
  });
  workspace.run(`gifsicle -D asis r -D ${disposal} -p 1,0 g -D asis -p 3,0 b > animation.gif`);
  expect(decodeFrames(workspace.readBytes('animation.gif')).map(toVisibleHex)).toEqual(
    ['rrrr', 'rggr', lastFrame].map(createRowImage).map(toVisibleHex),
  );
});
