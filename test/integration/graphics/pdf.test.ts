import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createRectangle } from '../../../src/graphics/geometry';
import { createGroup, createText, fillPath } from '../../../src/graphics/scene';
import { renderFigure } from '../../../src/graphics/writers/render';
import { testWith } from '../../support/requirements';
import { createWorkspace, ROOT } from '../../support/workspace';

const POPPLER_TOOLS = ['pdftotext', 'pdftoppm', 'pdfinfo'];
const SQUARE = fillPath(createRectangle(0, 0, 10, 10));

/** Asserts that Poppler reports no error and that the page is within the format's limit. Returns the text. */
function checkPdf(workspace, name) {
  const { status, stdout, stderr } = workspace.try(`pdftoppm -r 10 ${name} > /dev/null && pdftotext ${name} -`);
  expect({ name, status, stderr }).toEqual({ name, status: 0, stderr: '' });
  const [, width, height] = /Page size: +([\d.]+) x ([\d.]+)/.exec(workspace.run(`pdfinfo ${name}`));
  expect(Math.max(width, height)).toBeLessThanOrEqual(14_400);
  return stdout;
}

testWith(...POPPLER_TOOLS)('every figure of the gallery is a valid PDF', () => {
  const page = readFileSync(join(ROOT, 'docs/gallery.md'), 'utf8');
  const script = Array.from(page.matchAll(/^```sh\n(.*?)^```/gms), ([, commands]) => commands).join('\n');
  const names = Array.from(script.matchAll(/([\w-]+)\.png/g), ([, stem]) => `${stem}.pdf`);
  expect(names.length).toBeGreaterThan(15);
  const workspace = createWorkspace();
  workspace.run(script.replaceAll('.png', '.pdf'));
  for (const name of names) expect(checkPdf(workspace, name)).toMatch(/\w/);
});

test.each(['eps', 'svg'])('a tiny scale factor has no exponent in %s', async (format) => {
  const figure = { pages: [[SQUARE, createGroup([SQUARE], [1, 0, 0, 5e-7, 0, 0])]] };
  expect(String(await renderFigure(figure, format))).toContain(' 0.0000005 ');
});

testWith(...POPPLER_TOOLS)('a letter of almost no height does not hide the text after it', () => {
  const matrix = 'A [ 250300 990000 10 ]\nC [ 250000 1 999970 ]\nG [ 249700 9998 10 ]\nT [ 250000 1 10 ]\n';
  const workspace = createWorkspace({ 'm.jaspar': `>first\n${matrix}>second\n${matrix}` });
  workspace.run('makelogo m.jaspar -o logo.pdf');
  expect(checkPdf(workspace, 'logo.pdf')).toMatch(/first.*second/s);
});

testWith('gs', ...POPPLER_TOOLS)(
  'a figure of over 14,400 points is scaled to fit, with user PostScript too',
  async () => {
    const items = [SQUARE, createText('end', 20_000, 0, { font: 'Helvetica', size: 12 })];
    const marks = { kind: 'postscript', source: 'marks', code: '' };
    const workspace = createWorkspace({
      'direct.pdf': await renderFigure({ pages: [items] }, 'pdf'),
      'marked.pdf': await renderFigure({ pages: [[...items, marks]] }, 'pdf'),
    });
    for (const name of ['direct.pdf', 'marked.pdf']) expect(checkPdf(workspace, name)).toContain('end');
  },
);
