import { basename, join } from 'node:path';
import { defineProgram, mainOutput, optionalFlag, parameter } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { real, text, type ValueType } from '../formats/delila/parameters/types';
import { comparePaths, isDirectory } from './deldiff/directories';

const nameListType: ValueType<string[]> = {
  placeholder: 'NAME,...',
  read: (cursor) => [text().read(cursor)],
  parse: (list) => list.split(','),
  write: (list) => list.join(','),
};

export default defineProgram({
  name: 'deldiff',
  purpose: 'suite',
  summary: 'compare Delila outputs, ignoring dates and explanatory prose',
  description: `Compares two files, or two directories file by file, and names the first line and column at which each differs.
    Date-times and blank lines are ignored. Data lines must be equal. In comments, which start with *, # or %, only the
    numbers, titles and settings count, and in parameter files only the values. With a tolerance, numbers may differ by that much and the
    spacing is free.

    The exit status is 0 if they agree, 1 if they differ and 2 for trouble, as with diff.`,
  examples: {
    'encode; rseq -o first; rseq -o second; deldiff first second': 'two files',
    'mkdir a b; cp first a; cp first b; deldiff a b --tolerance 0.00001': 'two directories, allowing for rounding',
  },
  alwaysFilter: true,
  failureStatus: 2,
  operands: { usage: 'EXPECTED ACTUAL', min: 2, max: 2 },
  files: { report: mainOutput('one line for each file that differs') },
  options: {
    tolerance: optionalFlag(real({ min: 0 }), 'the greatest absolute difference allowed between two numbers', {
      short: 't',
    }),
    exclude: parameter(nameListType, [], 'files to leave out of directories', {
      short: 'x',
      mergeValues: (a, b) => [...a, ...b],
    }),
  },
  run({ files, values, operands, log }) {
    if (operands.every((operand) => operand === '-')) throw new UsageError('only one side can be standard input');
    // As in diff, a file operand is compared with the file of the same name in a directory operand.
    const [expected, actual] = operands.map((path, i) => {
      const other = operands[1 - i];
      return isDirectory(path) && !isDirectory(other) ? join(path, basename(other)) : path;
    });
    let status = 0;
    for (const difference of comparePaths(expected, actual, { ...values, log })) {
      if (!difference) continue;
      files.report.writeLine(difference);
      status = 1;
    }
    return status;
  },
});
