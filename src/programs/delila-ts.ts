import { defineProgram } from '../cli/program';
import { programs } from './delila-ts/programs';
import { samples } from './delila-ts/samples';
import { suggestProgram } from './delila-ts/suggestions';

const subcommands = [programs, samples];

export default defineProgram({
  name: 'delila-ts',
  purpose: 'suite',
  summary: 'run or list the programs of the suite, and copy its sample files',
  description: `COMMAND is one of those below, or any program: delila-ts PROGRAM ARGS is the same as PROGRAM ARGS, even where
    another tool of that name comes first in PATH.

    The guides, and the examples in every --help, run on the sample files.`,
  examples: {
    'delila-ts programs': 'list the programs',
    'delila-ts samples': 'list the samples',
    'delila-ts samples lambda.fa start-codons.fa': 'copy two of them into the working directory',
    'delila-ts makelogo start-codons.fa -o logo.png': 'run a program',
  },
  alwaysFilter: true,
  files: {},
  subcommands,
  suggestCommand: (command) => suggestProgram(command, subcommands),
  // Unreachable: an invocation without a subcommand is rejected earlier.
  run() {},
});
