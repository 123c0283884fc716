/** One file per program, so that a run reads only what it needs. */

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import manifest from '../../package.json' with { type: 'json' };
import { listFilesRecursively, listProgramNames, ROOT, resolveFromRoot, writeFileAndParents } from './paths';

const entryPoints: Plugin = {
  name: 'entry points',
  setup(bundler) {
    bundler.onResolve({ filter: /^program:/ }, ({ path }) => ({
      path: path.slice('program:'.length),
      namespace: 'program',
    }));
    bundler.onLoad({ filter: /./, namespace: 'program' }, ({ path }) => ({
      contents: `import { main } from './cli/main'; import program from './programs/${path}'; main(program);`,
      resolveDir: resolveFromRoot('src'),
    }));
  },
};

/** commander loads child_process, and with it net and stream, for external subcommands. We have none. */
const leanCommander: Plugin = {
  name: 'lean commander',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: 'unused' }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'export default {};' }));
  },
};

/** All programs share one CommonJS bundle of commander, which only a run with flags loads. */
const sharedCommander: Plugin = {
  name: 'shared commander',
  setup(bundler) {
    bundler.onResolve({ filter: /^commander$/ }, ({ path }) => ({ path, namespace: 'shared' }));
    bundler.onLoad({ filter: /./, namespace: 'shared' }, () => ({
      contents: `import { loadBundle } from './platform/package';
        export const { Command, CommanderError, Option } = loadBundle('cli/commander.js');`,
      resolveDir: resolveFromRoot('src'),
    }));
  },
};

/**
 * esbuild escapes non-ASCII characters, except in regular expressions, and one such character makes V8 hold a whole bundle in two
 * bytes for each. Ours are typographic quotes and dashes.
 */
const asciiPatterns: Plugin = {
  name: 'ASCII patterns',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        /[\u2010-\u201f]/g,
        (mark) => `\\u${mark.charCodeAt(0).toString(16)}`,
      ),
      loader: 'ts',
    }));
  },
};

function listWorkerEntryPoints(): [string, string][] {
  return listFilesRecursively('src')
    .filter((file) => file.endsWith('.worker.ts'))
    .map((file) => [`workers/${basename(file, '.worker.ts')}`, `./${file}`]);
}

const SETTINGS: BuildOptions = {
  absWorkingDir: ROOT,
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node26',
  // A CommonJS bundle starts about 10 ms sooner than an ES module.
  format: 'cjs',
  define: { 'import.meta.dirname': '__dirname', 'import.meta.filename': '__filename' },
  // As require(), which spares starting Node's ES module loader.
  supported: { 'dynamic-import': false },
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  sourcemap: true,
  sourcesContent: false,
  logLevel: 'warning',
};

/** The first statement of a bundle that `loadBundle` loads. */
const RESTORE_LAZY_COMPILATION = {
  js: `'use strict';process.getBuiltinModule('node:v8').setFlagsFromString('--lazy');`,
};

const EXTERNAL = Object.keys(manifest.dependencies);

export async function buildWorkers(): Promise<void> {
  writeFileAndParents(resolveFromRoot('dist/package.json'), '{ "type": "commonjs" }\n');
  await build({ ...SETTINGS, entryPoints: Object.fromEntries(listWorkerEntryPoints()), external: EXTERNAL });
}

export async function buildBundles(): Promise<void> {
  const programs = listProgramNames().map((name) => [`programs/${name}`, `program:${name}`]);
  await build({
    ...SETTINGS,
    entryPoints: Object.fromEntries(programs),
    banner: RESTORE_LAZY_COMPILATION,
    external: EXTERNAL,
    plugins: [entryPoints, sharedCommander, asciiPatterns],
  });
  await build({
    ...SETTINGS,
    sourcemap: false,
    entryPoints: { 'cli/commander': 'commander' },
    banner: RESTORE_LAZY_COMPILATION,
    plugins: [leanCommander],
  });
  await build({
    ...SETTINGS,
    entryPoints: { 'library/index': './src/index.ts' },
    external: EXTERNAL,
    plugins: [asciiPatterns],
  });
  await build({
    ...SETTINGS,
    format: 'esm',
    define: {},
    entryPoints: { 'cli/launch': './src/cli/launch.ts' },
    outExtension: { '.js': '.mjs' },
  });
}
