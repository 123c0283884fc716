/** The browser bundles, in which `NAME.browser.ts` replaces `NAME.ts` and glyph outlines are embedded. */

import { readdirSync, readFileSync } from 'node:fs';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { ROOT, resolveFromRoot, writeFileAndParents } from './paths';

const ASCII = /^[ -~]?$/;
/** ASCII, accented Latin letters, Greek, punctuation, arrows and common mathematical operators. */
const COMMON = /^[ -\u017f\u0391-\u03c9\u2010-\u2033\u2190-\u2193\u2212\u2260-\u2265]?$/;

/** Provides `#glyphs`. `getCharacterPattern` matches a font's embedded characters, or is undefined to omit the font. */
function createGlyphPlugin(getCharacterPattern: (font: string) => RegExp | undefined): Plugin {
  const readGlyphs = (file: string): [string, Record<string, string>][] => {
    const font = /^(.*)\.glyphs$/.exec(file)?.[1];
    const characterPattern = font && getCharacterPattern(font);
    if (!characterPattern) return [];
    const lines = readFileSync(resolveFromRoot('dist/fonts', file), 'utf8').split('\n').filter(Boolean);
    return [
      [
        font,
        Object.fromEntries(
          lines.map((line) => line.split('\t')).filter(([character]) => characterPattern.test(character)),
        ),
      ],
    ];
  };
  return {
    name: 'glyphs',
    setup(bundler) {
      bundler.onResolve({ filter: /^#glyphs$/ }, ({ path }) => ({ path, namespace: 'glyphs' }));
      bundler.onLoad({ filter: /./, namespace: 'glyphs' }, () => ({
        contents: `export const GLYPHS = ${JSON.stringify(Object.fromEntries(readdirSync(resolveFromRoot('dist/fonts')).flatMap(readGlyphs)))};`,
      }));
    },
  };
}

const SETTINGS: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'browser',
  format: 'esm',
  target: 'es2024',
  resolveExtensions: ['.browser.ts', '.ts', '.js'],
  logLevel: 'warning',
};

export async function buildBrowserLibrary(): Promise<void> {
  const plugins = [createGlyphPlugin((font) => (font.startsWith('Helvetica') ? COMMON : ASCII))];
  await build({ ...SETTINGS, entryPoints: ['src/index.ts'], outfile: 'dist/library/browser.mjs', plugins });
}

/** Writes the HTML template of evmovie, with its style sheet and script inlined. */
export async function buildAnimationPage(): Promise<void> {
  const directory = resolveFromRoot('src/programs/evmovie/page');
  const plugins = [createGlyphPlugin((font) => (/^Helvetica(-Bold)?$/.test(font) ? /^[ -~−′]?$/ : undefined))];
  const { outputFiles = [] } = await build({
    ...SETTINGS,
    entryPoints: [`${directory}/main.browser.ts`],
    write: false,
    minify: true,
    plugins,
  });
  const page = readFileSync(`${directory}/page.html`, 'utf8')
    .replace('<!-- style -->', () => `<style>\n${readFileSync(`${directory}/page.css`, 'utf8')}</style>`)
    .replace('<!-- script -->', () => `<script type="module">\n${outputFiles[0].text}</script>`);
  writeFileAndParents(resolveFromRoot('dist/pages/evmovie.html'), page);
}
