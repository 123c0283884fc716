/** Compares two directories recursively. */

import { existsSync, readdirSync, readlinkSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type FileComparisonOptions, findFileDifference, getSkipReason } from '../../analysis/comparison/compare-files';
import { Input } from '../../cli/input';
import { translateFileErrors } from '../../cli/system';

interface ComparisonOptions extends FileComparisonOptions {
  exclude: string[];
}

export const isDirectory = (path: string): boolean =>
  path !== '-' && translateFileErrors(path, 'read', () => statSync(path).isDirectory());

/** Returns the base name of the target if `path` is a dangling symbolic link, otherwise undefined. */
const readDanglingTarget = (path: string): string | undefined =>
  existsSync(path) ? undefined : basename(translateFileErrors(path, 'read', () => readlinkSync(path)));

function* compareEntries(expected: string, actual: string, options: ComparisonOptions): Generator<string | undefined> {
  const [expectedLink, actualLink] = [expected, actual].map(readDanglingTarget);
  if (expectedLink !== actualLink) return yield `${actual}: it and ${expected} are not the same dangling link`;
  if (expectedLink !== undefined) return;
  const reason =
    !isDirectory(expected) && !isDirectory(actual) && getSkipReason(new Input(expected), new Input(actual));
  if (reason) options.log(`${actual}: not compared, as ${reason}`);
  else yield* comparePaths(expected, actual, options);
}

/** Yields the first difference for each pair of files, or undefined for a pair that matches. */
export function* comparePaths(
  expected: string,
  actual: string,
  options: ComparisonOptions,
): Generator<string | undefined> {
  if (!isDirectory(expected) && !isDirectory(actual))
    return yield findFileDifference(new Input(expected), new Input(actual), options);
  if (!isDirectory(expected) || !isDirectory(actual))
    return yield `${actual}: one of it and ${expected} is a directory`;
  const [expectedNames, actualNames] = [expected, actual].map(
    (path) => new Set(translateFileErrors(path, 'read', () => readdirSync(path))),
  );
  for (const name of [...new Set([...expectedNames, ...actualNames])].sort()) {
    if (options.exclude.includes(name)) continue;
    if (!expectedNames.has(name) || !actualNames.has(name))
      yield `only in ${expectedNames.has(name) ? expected : actual}: ${name}`;
    else yield* compareEntries(join(expected, name), join(actual, name), options);
  }
}
