import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { SUMMARY_FILE } from '../../analysis/report/files';
import type { Run } from '../../cli/program';
import { translateFileErrors } from '../../cli/system';
import { InputError } from '../../core/errors';

const OPTIONAL_FILE_NAME = /^(motif|known|matches|genes)(-\w+)*\.(svg|tsv)$/;

/** Creates `directory` before the slow `action`, so that a wrong path fails early. Removes a new one if `action` throws. */
export function runWithDirectory<T>(directory: string, action: () => T): T {
  if (existsSync(directory) && !statSync(directory).isDirectory())
    throw new InputError(`${directory}: it is a file; expected a directory for the report`);
  const createdPath = translateFileErrors(directory, 'write', () => mkdirSync(directory, { recursive: true }));
  try {
    return action();
  } catch (error) {
    if (createdPath && !readdirSync(directory).length) rmdirSync(directory);
    throw error;
  }
}

/** Returns the optional files that the summary of a previous report in `directory` lists. */
function listPreviousFiles(directory: string): string[] {
  const path = join(directory, SUMMARY_FILE);
  if (!existsSync(path)) return [];
  const text = translateFileErrors(path, 'read', () => readFileSync(path, 'utf8'));
  try {
    const { program, files } = JSON.parse(text);
    return program === 'motifreport' ? files.filter((name: string) => OPTIONAL_FILE_NAME.test(name)) : [];
  } catch {
    // Not a summary of this program, so no file is known to be stale.
    return [];
  }
}

/** Writes `files`, and removes those of a previous report that this one lacks, as they would pass for its results. */
export function writeReportFiles(
  directory: string,
  files: ReadonlyMap<string, string>,
  { openOutput }: Pick<Run<unknown, unknown>, 'openOutput'>,
): void {
  const staleNames = listPreviousFiles(directory).filter((name) => !files.has(name));
  for (const [name, content] of files) {
    const output = openOutput(join(directory, name));
    output.write(content);
    output.close();
  }
  for (const path of staleNames.map((name) => join(directory, name)))
    translateFileErrors(path, 'write', () => rmSync(path, { force: true }));
}
