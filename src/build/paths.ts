import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');
export const resolveFromRoot = (...parts: string[]): string => join(ROOT, ...parts);

/** Every `src/programs/NAME.ts` is a program, and has `bin/NAME`. */
export const listProgramNames = (): string[] =>
  readdirSync(resolveFromRoot('src/programs'))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.slice(0, -3))
    .sort();

/** Lists the files below `directory` at any depth, as paths relative to the project's root. */
export const listFilesRecursively = (directory: string): string[] =>
  readdirSync(resolveFromRoot(directory), { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name)));

export function isUpToDate(target: string, sources: string[]): boolean {
  return existsSync(target) && sources.every((source) => statSync(source).mtimeMs <= statSync(target).mtimeMs);
}

export function writeFileAndParents(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
