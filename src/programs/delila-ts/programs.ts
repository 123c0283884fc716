import { readFileSync } from 'node:fs';
import { defineProgram } from '../../cli/program';
import { getPackagePath } from '../../platform/package';

const NAME_WIDTH = 24;

export const programs = defineProgram({
  name: 'programs',
  purpose: 'suite',
  summary: 'list the programs by purpose',
  description: 'Each of them explains itself with --help.',
  examples: { 'delila-ts programs': 'list the programs' },
  alwaysFilter: true,
  files: {},
  run({ openOutput }) {
    // The index of the reference is made from the declarations, which are too many to load here.
    const index = readFileSync(getPackagePath('docs/reference/programs/README.md'), 'utf8');
    const lines = Array.from(
      index.matchAll(/^## (.*)|^\| \[(.*)\]\(.*\) \| (.*) \|$/gm),
      ([, purpose, name, summary]) =>
        purpose ? `\n${purpose}` : `  ${name.padEnd(NAME_WIDTH)}${summary.replaceAll('\\', '')}`,
    );
    openOutput('-').writeLine(lines.join('\n').trimStart());
  },
});
