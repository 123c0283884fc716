import { execFileSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { listFilesRecursively, resolveFromRoot } from './paths';

function emitDeclarations(project: string, outputDirectory: string): void {
  rmSync(resolveFromRoot(outputDirectory), { recursive: true, force: true });
  const pathFlags = [
    '--rootDir',
    resolveFromRoot('src'),
    '--outDir',
    resolveFromRoot(outputDirectory),
    '--incremental',
    'false',
    '--tsBuildInfoFile',
    'null',
  ];
  const emitFlags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck'];
  const compiler = resolveFromRoot('node_modules/.bin/tsc');
  execFileSync(process.execPath, [compiler, '-p', resolveFromRoot('src/build', project), ...emitFlags, ...pathFlags], {
    stdio: 'inherit',
  });
}

/** Emits the library's type declarations, for Node and for browsers. */
export function buildTypes(): void {
  emitDeclarations('tsconfig.types.json', 'dist/types');
  emitDeclarations('tsconfig.browser.json', 'dist/browser-types');
  // A user's compiler does not resolve the `.browser` suffix, so these files replace their Node variants.
  for (const file of listFilesRecursively('dist/browser-types'))
    renameSync(resolveFromRoot(file), resolveFromRoot(file.replace('.browser.d.ts', '.d.ts')));
}
