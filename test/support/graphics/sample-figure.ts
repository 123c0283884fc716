import {
  composeMatrices,
  createArc,
  createCircle,
  createLinePath,
  createRectangle,
  createRotation,
  createTranslation,
} from '../../../src/graphics/geometry';
import { createGroup, createText, fillPath, parseHexColour, strokePath } from '../../../src/graphics/scene';

export const SPECIAL_CHARACTER_TEXT = `=(a) \\ <b> & "c" 'd'; 50%`;

const createLetter = (character, left, overrides = {}) => ({
  kind: 'letter',
  character,
  font: 'Helvetica-Bold',
  box: { left, bottom: 100, right: left + 30, top: 170 },
  colour: parseHexColour('#d55e00'),
  ...overrides,
});

/** One of each kind of item, on a frame of 300 by 200 points. */
export const SAMPLE_FIGURE = {
  title: SPECIAL_CHARACTER_TEXT,
  frame: { left: 0, bottom: 0, right: 300, top: 200 },
  pages: [
    [
      strokePath(createRectangle(10, 100, 30, 70), { width: 0.3 }),
      createLetter('G', 10),
      createLetter('A', 45, { upsideDown: true }),
      createLetter('T', 80, { hollowPen: 1 / 32 }),
      createLetter('π', 115),
      createLetter('(', 150),
      {
        kind: 'raster',
        box: { left: 200, bottom: 120, right: 280, top: 180 },
        width: 2,
        height: 2,
        rgb: Uint8Array.of(255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0),
      },
      createText(SPECIAL_CHARACTER_TEXT, 10, 80, { font: 'Helvetica', size: 12 }),
      createText('5′ é ± α → 3′ -1', 150, 60, { font: 'Times-BoldItalic', size: 14, anchor: 'middle' }),
      createText('acgt', 290, 100, { font: 'Courier', size: 12, angle: 90, anchor: 'end' }),
      strokePath(createLinePath(10, 45, 200, 45), { dash: [6, 3], width: 2 }),
      strokePath(createArc(230, 20, 20, 0, 200), { width: 4, round: true }),
      createGroup(
        [fillPath(createCircle(0, 0, 20), parseHexColour('#0072b2'))],
        composeMatrices(createTranslation(50, 20), createRotation(20)),
        createRectangle(-30, -10, 60, 20),
      ),
    ],
  ],
};
