// The launcher is an ES module, in which an import of these would evaluate every lazy export and take 2 ms.
const { createRequire, getCompileCacheDir } = process.getBuiltinModule('node:module');
const { join } = process.getBuiltinModule('node:path');

/** Returns the absolute path of a file in the installed package. Bundles are two directories below its root, as this file is. */
export const getPackagePath = (...parts: string[]): string => join(import.meta.dirname, '../..', ...parts);

/** Returns the names of the package's executables. */
export const listExecutables = (): string[] => process.getBuiltinModule('node:fs').readdirSync(getPackagePath('bin'));

/** Loads a dependency synchronously, so that only the runs that use it pay for loading it. */
export const loadDependency = <Exports>(name: string): Exports => createRequire(import.meta.filename)(name);

/**
 * Loads a bundle of dist/. Node caches only the functions that are compiled at load time, so with the compile cache on
 * all of them are. The bundle's first statement (see build/bundles.ts) turns lazy compilation on again.
 */
export function loadBundle(path: string): unknown {
  if (getCompileCacheDir()) process.getBuiltinModule('node:v8').setFlagsFromString('--no-lazy');
  return loadDependency(getPackagePath('dist', path));
}
