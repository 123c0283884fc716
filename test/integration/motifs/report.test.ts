import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openInChromium } from '../../support/chromium';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

const COPY_SAMPLES = 'cp "$FIXTURES"/samples/{toy-*,known-motifs.jaspar} .';
const STUDY = 'motifreport toy-peaks.narrowPeak --genome toy-genome.gb --motifs known-motifs.jaspar -o study';
const readSummary = (workspace) => JSON.parse(workspace.read('study/summary.json'));

test('names, locates and spaces the planted motif, and a second report replaces the first', () => {
  const workspace = createWorkspace({ 'study/motif-9-logo.svg': "the user's file" });
  workspace.run(`${COPY_SAMPLES}; ${STUDY}`);
  const { motifs, files, control } = readSummary(workspace);
  const motif = motifs.find(({ match }) => match?.name === 'CRP-like');
  expect(control.kind).toBe('sampled');
  expect(motif.log10CentralPValue).toBeLessThan(-10);
  expect(motifs.map(({ spacings }) => spacings.map(({ name, gap }) => `${name} at ${gap}`))).toEqual([
    ['motif 2, like E-box-b at 12'],
    ['motif 1, like CRP-like at 12'],
  ]);
  expect(motif.rfrequency.genome).toBeCloseTo(Math.log2(150_000 / motif.siteCount), 6);
  expect(files.filter((name) => !workspace.has(`study/${name}`))).toEqual([]);
  expect(workspace.read('study/genes.tsv')).toMatch(/\tpeak_\d+\ttoy\t.*\tTOY_\d+\thypothetical protein\t\d+\tgenic\n/);
  const siteCount = motifs.reduce((count, { siteCount }) => count + siteCount, 0);
  expect(workspace.read('study/sites.bed').match(/^toy\t/gm)).toHaveLength(siteCount);

  workspace.write(
    'windows.bed',
    Array.from({ length: 60 }, (_, i) => `NC_001416.1\t${800 * i}\t${800 * i + 100}\n`).join(''),
  );
  workspace.run('motifreport windows.bed --genome "$FIXTURES/samples/lambda.fa" --motifs known-motifs.jaspar -o study');
  expect(readSummary(workspace).motifs).toEqual([]);
  expect(workspace.read('study/report.html')).toContain('Nothing is significant');
  expect(workspace.run('ls study/*.svg')).toBe('study/motif-9-logo.svg\n');
  expect(workspace.has('study/genes.tsv')).toBe(false);
});

test('rejects genes that cannot locate the sequences', () => {
  const command = `${COPY_SAMPLES}; motifreport "$FIXTURES/samples/ecoli-upstream.fa" --genes toy-genome.gb -o study`;
  const workspace = createWorkspace();
  expect(workspace.runExpectingError(command)).toContain('as regions with --genome have');
  expect(workspace.has('study')).toBe(false);
});

testWith('chromium')('the page works offline and by keyboard, and keeps names as text', async () => {
  const name = '</script><b>"&amp;';
  const workspace = createWorkspace();
  workspace.run(COPY_SAMPLES);
  workspace.write('known-motifs.jaspar', workspace.read('known-motifs.jaspar').replace('CRP-like', name));
  workspace.run(`${STUDY} --title '<i>title'`);
  const { page, diagnostics } = await openInChromium(join(workspace.path, 'study/report.html'));
  const listNames = () => page.locator('#known-table tbody tr:visible td:first-child').allTextContents();
  expect(await page.textContent('h1')).toBe('<i>title');
  expect(await page.textContent('.answer')).toContain(`resembles ${name} and`);
  expect((await listNames())[0]).toBe(name);

  await page.focus('#known-search');
  await page.keyboard.type('e-box');
  expect(await listNames()).toEqual(['E-box-b', 'E-box']);
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  expect(await listNames()).toEqual(['E-box', 'E-box-b']);
  await page.keyboard.press('Enter');
  expect(await listNames()).toEqual(['E-box-b', 'E-box']);

  const ids = await page.evaluate("[...document.querySelectorAll('[id]')].map(({ id }) => id)");
  expect(new Set(ids).size).toBe(ids.length);
  await page.emulateMedia({ media: 'print' });
  await page.setViewportSize({ width: 680, height: 960 });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(680);
  expect(diagnostics).toEqual([]);
});
