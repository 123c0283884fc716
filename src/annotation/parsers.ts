/** Parser support shared by the annotation and read importers, including custom parsers. */

import { accessSync, constants, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../core/errors';
import { detectTextFormat, type TextFormat } from '../io/known-formats';
import { ScratchFile } from '../io/scratch-file';
import { TextReader } from '../io/text-reader';

export interface ParserDescription {
  summary: string;
  /** Valid values of `-p`: a list of keywords, or any text. If absent, `-p` is rejected. */
  option?: readonly string[] | 'any';
  /** Formats that detection may report for a valid input of this parser. */
  compatibleFormats?: TextFormat[];
}

/**
 * Fails if another format is detected, since the columns of one table often parse as those of another. Many tables
 * resemble BED, so that format is reported only in place of an InputError from `parse`.
 */
export function parseWithFormatCheck<T>(
  reader: TextReader,
  { summary, compatibleFormats = [] }: ParserDescription,
  parse: () => T,
): T {
  const sample = reader.sample();
  // GFF without features may consist of its FASTA section.
  const format = sample.startsWith('##gff-version') ? 'GFF' : detectTextFormat(sample);
  if (!format || compatibleFormats.includes(format)) return parse();
  try {
    if (format === 'BED') return parse();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return reader.fail(`this is ${format}; expected ${summary.split(';')[0]} (--formats lists the others)`, 0);
}

/** Search path for executables named `ROOT/DIRECTORY/PREFIXNAME`. Earlier `roots` take precedence. */
export interface CustomParserPaths {
  roots: string[];
  directory: string;
  prefix: string;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function listFiles(directory: string): string[] {
  try {
    return readdirSync(directory).sort();
  } catch {
    return [];
  }
}

/** Returns the path of each custom parser by format name. */
export function findCustomParsers({ roots, directory, prefix }: CustomParserPaths): Map<string, string> {
  const paths = new Map<string, string>();
  for (const root of roots) {
    for (const file of listFiles(join(root, directory))) {
      const [name, path] = [file.slice(prefix.length), resolve(root, directory, file)];
      if (file.startsWith(prefix) && !paths.has(name) && isExecutable(path)) paths.set(name, path);
    }
  }
  return paths;
}

/** Returns the text of each line of the script that starts with `# +`. */
export function readCustomParserSummary(path: string): string[] {
  try {
    return Array.from(readFileSync(path, 'utf8').matchAll(/^# \+(.*)/gm), (match) => match[1].trim());
  } catch {
    return [];
  }
}

/** Runs the executable `path` synchronously, without a shell, and returns a reader over its standard output. */
export function runCustomParser(path: string, args: string[]): TextReader {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const output = new ScratchFile();
  const { error, status, signal } = spawnSync(path, args, { stdio: ['inherit', output.descriptor, 'inherit'] });
  if (error) throw new InputError(`${path}: cannot run the parser; expected its first line to name an interpreter`);
  if (status !== 0)
    throw new InputError(`${path}: the parser ended with ${signal ?? `status ${status}`}; nothing is imported`);
  return new TextReader(output.readChunks(), `output of ${path}`);
}
