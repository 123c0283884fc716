import { expect, test } from 'vitest';
import { encodePng } from '../../../src/graphics/writers/png-file';
import { createImage, decodeFrames, encodePpm } from '../../support/images/test-images';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

const RED = [255, 0, 0];
const small = createImage(2, 3, () => RED);
const wide = createImage(4, 1, (x) => [x, 10, 13]);
const createTwoFrameWorkspace = () => createWorkspace({ 'a.ppm': encodePpm(small), 'b.png': encodePng(wide, 'rgba') });
const padImage = (image, padding) =>
  createImage(4, 3, (x, y) => {
    const offset = 4 * (y * image.width + x);
    return x < image.width && y < image.height ? image.data.subarray(offset, offset + 4) : padding;
  });

test('frames of different sizes and formats are joined into one animation and split again', () => {
  const workspace = createTwoFrameWorkspace();
  workspace.run('gifnormalize a.ppm b.png --delay 0.5 -o film.gif; gifnormalize film.gif -o f%02d.png');
  const expected = [small, wide].map((image) => padImage(image, [0, 0, 0]));
  expect(decodeFrames(workspace.readBytes('film.gif'))).toEqual(expected.map((frame) => ({ ...frame, seconds: 0.5 })));
  expect(workspace.list()).toEqual(['a.ppm', 'b.png', 'f01.png', 'f02.png', 'film.gif']);
  expect(decodeFrames(workspace.readBytes('f02.png'))[0].data).toEqual(expected[1].data);
  workspace.run('gifnormalize - < film.gif > both.ppm; gifnormalize --last 1,1 --format gif < film.gif > cut.gif');
  expect(workspace.readBytes('both.ppm')).toEqual(Buffer.concat(expected.map(encodePpm)));
  expect(decodeFrames(workspace.readBytes('cut.gif')).map(({ width, seconds }) => [width, seconds])).toEqual([
    [1, 0.5],
    [1, 0.5],
  ]);
});

test('padding can be white or transparent', () => {
  const workspace = createTwoFrameWorkspace();
  workspace.run('gifnormalize a.ppm --last 4,3 --padding white > w.ppm');
  workspace.run('gifnormalize a.ppm --last 4,3 --padding transparent -o t.png');
  expect(workspace.readBytes('w.ppm')).toEqual(encodePpm(padImage(small, [255, 255, 255])));
  expect(decodeFrames(workspace.readBytes('t.png'))[0].data).toEqual(padImage(small, [0, 0, 0, 0]).data);
});

test('--init writes a file with which the classic filter copies an image', () => {
  expect(createTwoFrameWorkspace().run('gifnormalize --init -q; gifnormalize < a.ppm | cmp - a.ppm')).toBe('');
});

test('errors name their cause and write no output', () => {
  const workspace = createTwoFrameWorkspace();
  const screens = `GIF89a\x28\x23\x28\x23\x80\0\0abcdef${',\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0'.repeat(60)};`;
  workspace.write('long.gif', Buffer.from(screens, 'latin1'));
  const before = workspace.list();
  for (const [command, message] of Object.entries({
    'gifnormalize < a.ppm': 'gifnormalizep: missing',
    'gifnormalize --last 2,2 < b.png': 'pngtopnm',
    'gifnormalize --last 2,2 < /dev/null': 'standard input: empty',
    'gifnormalize a.ppm b.png -o x.png': 'cannot hold 2 frames',
    'gifnormalize a.ppm -o x.jpg': 'cannot write .jpg',
    'gifnormalize a.ppm --last 99999,99999 -o x.gif': '100 million',
    'gifnormalize a.ppm --last 70000,1 -o x.gif': '65535',
    'gifnormalize long.gif -o x.gif': 'long.gif: the animation is too long',
    'gifnormalize a.ppm <(head -c 50 b.png) -o x%d.gif': 'ends before',
  })) {
    expect(workspace.runExpectingError(command)).toContain(message);
  }
  expect(workspace.list()).toEqual(before);
});

testWith(
  'pnmtopng',
  'pngtopnm',
  'ppmtopgm',
)('PNG agrees with netpbm: interlaced, grey and with a palette', () => {
  const workspace = createWorkspace({ 'in.ppm': encodePpm(createImage(13, 11, (x, y) => [9 * x, 20 * y, 7])) });
  for (const encodeCommand of ['pnmtopng -interlace', 'pnmtopng -force', 'ppmtopgm | pnmtopng -interlace']) {
    workspace.run(`cat in.ppm | ${encodeCommand} > in.png; pngtopnm in.png | ppmtoppm > expected.ppm`);
    expect(workspace.run('gifnormalize in.png --format png | pngtopnm | cmp - expected.ppm')).toBe('');
  }
});

test.each([0, 1, 3])('cropping preserves a play count of %i', (playCount) => {
  const workspace = createWorkspace();
  const frames = '$FIXTURES/samples/small.ppm $FIXTURES/samples/large.ppm';
  workspace.run(`gifnormalize ${frames} --plays ${playCount} -o a.gif; gifnormalize a.gif --last 2,2 -o b.gif`);
  const loop = /NETSCAPE2\.0..(.)/s.exec(workspace.readBytes('b.gif').toString('latin1'));
  expect(loop?.[1].charCodeAt(0)).toBe({ 0: 0, 1: undefined, 3: 2 }[playCount]);
});
