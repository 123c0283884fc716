import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { openInChromium } from '../../support/chromium';
import { testWith } from '../../support/requirements';
import { createWorkspace, ROOT } from '../../support/workspace';

/** Bundles `script` for the browser without shims, as a library user would. */
async function buildPage(script) {
  const workspace = createWorkspace({
    'main.js': script,
    'page.html': '<!doctype html><meta charset="utf-8"><script src="bundle.js"></script>',
  }).copy('samples');
  workspace.run(`mkdir node_modules; ln -s '${ROOT}' node_modules/delila-ts`);
  await build({
    absWorkingDir: workspace.path,
    entryPoints: ['main.js'],
    outfile: 'bundle.js',
    bundle: true,
    platform: 'browser',
  });
  return workspace;
}

test('a bundle contains no Node API, and omits the fonts if it draws nothing', async () => {
  const workspace = await buildPage("import { uncertainty } from 'delila-ts'; console.log(uncertainty([1, 1]));");
  expect(workspace.read('bundle.js')).not.toMatch(/process\.env|require\(/);
  expect(workspace.read('bundle.js')).not.toContain('GLYPHS');
  expect(workspace.run('node bundle.js')).toBe('1\n');
});

testWith('chromium')('a page draws the same logo as makelogo, and finds the sites that Node finds', async () => {
  const workspace = await buildPage("import * as delila from 'delila-ts'; globalThis.delila = delila;");
  const { page, diagnostics } = await openInChromium(`${workspace.path}/page.html`);
  const runAnalysis = async ([sites, genome]) => {
    const { delila } = globalThis;
    const [{ columns }] = delila.readMotifs(sites.replaceAll('\n', '\r\n'), { firstPosition: -20 });
    const svg = new TextDecoder().decode(
      await delila.render(delila.logoFigure(columns, { title: 'Départs σ70' }), 'svg'),
    );
    const matrix = delila.weightMatrix(delila.countBases(delila.readFasta(sites)), -20);
    const [lambda] = delila.readPieces(genome).sequences;
    const [{ consensus }] = delila.findMotifs(delila.readFasta(sites)).motifs;
    return {
      svg,
      consensus,
      indexes: Array.from(new delila.Scanner([{ matrix, minBits: 12 }]).hits(lambda), ({ index }) => index),
    };
  };
  const files = [workspace.read('start-codons.fa'), workspace.read('lambda.gb')];
  const browserResult = await page.evaluate(runAnalysis, files);
  // makelogo positions its logo on a page and then crops it, so the `<g>` wrappers are ignored.
  const getDrawingLines = (text) => text.split('\n').filter((line) => !/^<\/?g\b/.test(line));
  expect(getDrawingLines(browserResult.svg)).toEqual(
    getDrawingLines(workspace.run("makelogo start-codons.fa --first-position -20 --title 'Départs σ70' --format svg")),
  );
  globalThis.delila = createRequire(import.meta.url)(ROOT);
  expect(browserResult).toEqual(await runAnalysis(files));
  expect(browserResult.indexes.length).toBeGreaterThan(5);
  expect(diagnostics).toEqual([`file://${workspace.path}/bundle.js`]);
});
