import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { defineProgram, parameter } from '../../cli/program';
import { translateFileErrors } from '../../cli/system';
import { formatCount, InputError, quoteText } from '../../core/errors';
import { suggestName } from '../../core/util/nearest-name';
import { toggle } from '../../formats/delila/parameters/types';
import { getPackagePath } from '../../platform/package';

const SAMPLES_DIRECTORY = 'fixtures/samples';
const DOCS_DIRECTORIES = ['workflows', 'parsers'];

/** Returns the formatted rows of the table in the samples' README. */
function readSampleList(): string[] {
  const rows = readFileSync(getPackagePath(SAMPLES_DIRECTORY, 'README.md'), 'utf8').matchAll(
    /^\| (`.*`) \| (.*) \|$/gm,
  );
  return Array.from(rows, ([, names, description]) => `${names.replace(/[`,]/g, '')}\n    ${description}`);
}

/** Lists the files of a sample recursively, as pairs of destination path and source path in the package. */
function listSampleFiles(name: string, source: string): [name: string, source: string][] {
  if (!statSync(source).isDirectory()) return [[name, source]];
  return readdirSync(source).flatMap((entry) => listSampleFiles(join(name, entry), join(source, entry)));
}

export const samples = defineProgram({
  name: 'samples',
  purpose: 'suite',
  summary: 'list the sample files, or copy some into the working directory',
  description: 'With no name it lists the samples. It never replaces a file.',
  examples: { 'delila-ts samples lambda.fa': 'copy the genome of phage lambda' },
  alwaysFilter: true,
  operands: { usage: '[NAME...]', min: 0, max: Infinity },
  files: {},
  options: { all: parameter(toggle(), false, 'copy every sample') },
  run({ operands, values, openOutput, log }) {
    const sampleNames = [
      ...readdirSync(getPackagePath(SAMPLES_DIRECTORY)).filter((name) => name !== 'README.md'),
      ...DOCS_DIRECTORIES,
    ];
    const names = values.all ? sampleNames : [...new Set(operands)];
    if (!names.length) return openOutput('-').writeLine(readSampleList().join('\n'));
    const unknown = names.find((name) => !sampleNames.includes(name));
    if (unknown) throw new InputError(`there is no sample ${quoteText(unknown)}; ${suggestName(unknown, sampleNames)}`);
    const files = names.flatMap((name) =>
      listSampleFiles(name, getPackagePath(DOCS_DIRECTORIES.includes(name) ? 'docs' : SAMPLES_DIRECTORY, name)),
    );
    const conflict = files.find(([name, source]) => existsSync(name) && !isCopy(name, source));
    if (conflict)
      throw new InputError(`${conflict[0]}: a different file with this name exists; rename or remove it first`);
    for (const [name, source] of files.filter(([name]) => !existsSync(name))) {
      translateFileErrors(name, 'write', () => {
        mkdirSync(dirname(name), { recursive: true });
        copyFileSync(source, name);
        // Adds owner write permission, because the installed files may be read-only.
        chmodSync(name, statSync(name).mode | 0o200);
      });
    }
    log(`copied ${formatCount(files.length, 'file')}`);
  },
});

const isCopy = (name: string, source: string): boolean =>
  statSync(name).isFile() && readFileSync(name).equals(readFileSync(source));
