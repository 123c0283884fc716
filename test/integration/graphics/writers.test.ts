import { describe, expect, test } from 'vitest';
import { computeGlyphTransforms, findMissingCharacters, measureTextWidth } from '../../../src/graphics/fonts';
import { createRectangle } from '../../../src/graphics/geometry';
import { createText, fillPath } from '../../../src/graphics/scene';
import { renderFigure } from '../../../src/graphics/writers/render';
import { SAMPLE_FIGURE, SPECIAL_CHARACTER_TEXT } from '../../support/graphics/sample-figure';
import { computeImageDifference, getPixelColour, readPng } from '../../support/images';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

const renderPng = async (figure) => readPng(await renderFigure(figure, 'png', { dpi: 144 }));
const createUserPostScriptFigure = (code) => ({
  pages: [[fillPath(createRectangle(0, 0, 10, 10)), { kind: 'postscript', source: 'marks', code }]],
});

testWith('gs', 'pdftoppm')('EPS and PDF render the same as PNG, and their text is extractable', async () => {
  const workspace = createWorkspace({
    'a.eps': await renderFigure(SAMPLE_FIGURE, 'eps'),
    'a.pdf': await renderFigure(SAMPLE_FIGURE, 'pdf'),
  });
  workspace.run(
    'gs -q -dSAFER -dBATCH -dNOPAUSE -dEPSCrop -r144 -dTextAlphaBits=4 -dGraphicsAlphaBits=4 -sDEVICE=png16m -o eps.png a.eps',
  );
  workspace.run('pdftoppm -r 144 -png -singlefile a.pdf pdf');
  for (const name of ['eps.png', 'pdf.png'])
    expect(computeImageDifference(readPng(workspace.readBytes(name)), await renderPng(SAMPLE_FIGURE))).toBeLessThan(
      0.06,
    );
  for (const command of ['pdftotext a.pdf -', 'ps2pdf a.eps - | pdftotext - -'])
    expect(workspace.run(command)).toContain(SPECIAL_CHARACTER_TEXT);
});

testWith('gs')('a raster keeps every pixel in EPS and PDF', async () => {
  const [width, height] = [300, 2];
  const rgb = Uint8Array.from({ length: 3 * width * height }, (_, i) => (i % 900 < 450 ? (i * i) % 251 : 9 * (i % 3)));
  const frame = { left: 0, bottom: 0, right: width, top: height };
  const figure = { frame, pages: [[{ kind: 'raster', box: frame, width, height, rgb }]] };
  for (const format of ['eps', 'pdf']) {
    const workspace = createWorkspace({ picture: await renderFigure(figure, format) });
    workspace.run('gs -q -dSAFER -dEPSCrop -r72 -sDEVICE=ppmraw -o pixels picture');
    expect([...workspace.readBytes('pixels').subarray(-rgb.length)]).toEqual([...rgb]);
  }
});

describe('text', () => {
  const style = { font: 'Helvetica', size: 20 };
  const createTextFigure = (text) => ({ pages: [[createText(text, 0, 0, style)]] });
  const NAMES = 'Știință Việt Ẹ́';

  test('has Romanian and Vietnamese letters, and reports missing glyphs', () => {
    expect(findMissingCharacters(createTextFigure(`${NAMES} 漢 𝄞`))).toEqual(['漢', '𝄞']);
  });

  test.each(['eps', 'svg', 'pdf', 'png'])('is the same in %s for NFC and NFD input', async (format) => {
    const renderNormalized = (form) =>
      renderFigure(createTextFigure(NAMES.normalize(form)), format, { dpi: 72, date: new Date(0) });
    expect(await renderNormalized('NFD')).toEqual(await renderNormalized('NFC'));
  });

  test('has a combining accent above its letter, with zero advance', () => {
    const [letter, accent] = computeGlyphTransforms(createText('Q\u0303', 0, 0, style));
    const getEdgeY = ({ glyph, matrix }, edge) => matrix[3] * glyph.bounds[edge] + matrix[5];
    expect(getEdgeY(accent, 'bottom')).toBeGreaterThan(getEdgeY(letter, 'top'));
    expect(measureTextWidth('Q\u0303', 'Courier', 10)).toBe(measureTextWidth('Q', 'Courier', 10));
  });

  testWith('gs', 'pdftoppm')('with composite glyphs is drawn from a PDF, and can be copied', async () => {
    const figure = { ...createTextFigure(NAMES), frame: { left: 0, bottom: -10, right: 150, top: 30 } };
    const workspace = createWorkspace({ 'a.pdf': await renderFigure(figure, 'pdf') });
    workspace.run(
      'gs -q -dSAFER -dPDFSTOPONWARNING -sDEVICE=nullpage -o - a.pdf; pdftoppm -r 144 -png -singlefile a.pdf a',
    );
    expect(computeImageDifference(readPng(workspace.readBytes('a.png')), await renderPng(figure))).toBeLessThan(0.1);
    expect(workspace.run('pdftotext -enc UTF-8 a.pdf -')).toContain('Știință Việt');
  });

  test('with missing glyphs causes a warning', () => {
    const { stderr } = createWorkspace({ sites: 'AC\nAC\n' }).try('makelogo -q sites --title 漢 --dpi 30 -o logo.png');
    expect(stderr).toBe('makelogo: warning: the fonts lack 漢 (U+6F22); each is drawn as an empty box\n');
  });
});

testWith('gs')("a user's PostScript is drawn and widens the frame, or its error is named", async () => {
  const image = await renderPng(createUserPostScriptFigure('1 0 0 setrgbcolor 50 0 50 10 rectfill'));
  expect(getPixelColour(image, 0.8, 0.5)).toEqual([255, 0, 0]);
  await expect(renderPng(createUserPostScriptFigure('nonsense'))).rejects.toThrow(
    /^marks: Ghostscript could not .*nonsense/,
  );
});

test("without Ghostscript a user's PostScript is not dropped silently", async ({ onTestFinished }) => {
  const { PATH } = process.env;
  onTestFinished(() => Object.assign(process.env, { PATH }));
  process.env.PATH = createWorkspace().path;
  await expect(renderPng(createUserPostScriptFigure(''))).rejects.toThrow(/^marks: its PostScript needs Ghostscript/);
});
