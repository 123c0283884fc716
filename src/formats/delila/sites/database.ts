/** The `database` of the sites program: a title, then experiments, each an `@` line, a canonical entry and reads. */

import type { DatabaseRead, Experiment } from '../../../core/doping/clones';
import { quoteText, type Warn } from '../../../core/errors';
import { rejectOtherFormats } from '../../../io/known-formats';
import { describeFound, splitFields, type TextReader } from '../../../io/text-reader';

export interface Database {
  title: string;
  experiments: Experiment[];
}

const PRIMER_WIDTH = 4;
const MAX_ABSOLUTE_COORDINATE = 100_000;
const EXPECTED_EXPERIMENT = 'an experiment, opened by a line "@ FROM TO RANDOM-FROM RANDOM-TO FRACTION"';

export const formatEntryId = ({ name, primer, run, date }: DatabaseRead): string => [name, primer, run, date].join(' ');

export function readDatabase(reader: TextReader, warn: Warn): Database {
  if (!/^\s*@\s*[-+\d]/m.test(reader.sample())) rejectOtherFormats(reader, `a title, then ${EXPECTED_EXPERIMENT}`);
  const title = reader.requireLine('a title');
  const experiments: Experiment[] = [];
  while (reader.skipBlankLines() !== undefined) experiments.push(readExperiment(reader, warn));
  if (!experiments.length) reader.fail(`the file ends after its title; expected ${EXPECTED_EXPERIMENT}`);
  return { title, experiments };
}

const isExperimentHeader = (line: string): boolean => line.trimStart().startsWith('@');

function readExperiment(reader: TextReader, warn: Warn): Experiment {
  const design = readDesign(reader);
  const headerLineNumber = reader.lineNumber;
  const canonical = readCanonical(reader, design.range.to - design.range.from + 1);
  const { length } = canonical.sequence;
  const reads: DatabaseRead[] = [];
  while (!isExperimentHeader(reader.skipBlankLines() ?? '@')) {
    const read = readEntry(reader);
    const defect = read.sequence.includes('d')
      ? 'a deletion'
      : read.sequence.length !== length && `${read.sequence.length} bases and not ${length}`;
    if (defect) warn(`${reader.name}:${reader.lineNumber}: ${read.name} is left out, as it has ${defect}`);
    else if (!/\d/.test(read.name))
      reader.fail(`${describeFound(read.name)}; expected a name that holds the clone's number`);
    else reads.push({ ...read, sequence: read.sequence.replace(/\./g, (_, i) => canonical.sequence[i]) });
  }
  if (!reads.length) reader.fail('the experiment has no usable read; expected at least one', headerLineNumber);
  return { ...design, canonical, reads };
}

function readDesign(reader: TextReader): Omit<Experiment, 'canonical' | 'reads'> {
  const line = reader.requireLine(EXPECTED_EXPERIMENT);
  if (!isExperimentHeader(line))
    reader.fail(`${describeFound(line)}; expected ${EXPECTED_EXPERIMENT}, after one line of title`);
  const values = splitFields(line.trimStart().slice(1));
  const [from, to, randomFrom, randomTo] = [0, 1, 2, 3].map((i) => reader.integer(values[i], 'a coordinate'));
  if (from > randomFrom || randomFrom > randomTo || randomTo > to) {
    reader.fail(
      `the random region is ${randomFrom} to ${randomTo}; expected it to be ascending and within the range, ${from} to ${to}`,
    );
  }
  if (Math.max(-from, to) > MAX_ABSOLUTE_COORDINATE) reader.fail('the range exceeds the limit of ±100,000');
  const canonicalFraction = reader.real(values[4], 'the canonical fraction');
  if (canonicalFraction < 0 || canonicalFraction > 1)
    reader.fail(`${describeFound(values[4])}; expected a fraction from 0 to 1`);
  return { range: { from, to }, random: { from: randomFrom, to: randomTo }, canonicalFraction };
}

function readCanonical(reader: TextReader, length: number): DatabaseRead {
  reader.skipBlankLines();
  const canonical = readEntry(reader);
  const { sequence } = canonical;
  if (/[.d]/.test(sequence)) reader.fail('the canonical sequence holds a . or d; expected every base to be written');
  if (sequence.length !== length) {
    reader.fail(`the canonical sequence has ${sequence.length} bases; expected ${length}, as in the range`);
  }
  return canonical;
}

/** Every space or tab is a separator, so two in a row delimit an empty field. */
function readEntry(reader: TextReader): DatabaseRead {
  const [sequence, name = '', primer = '', run = '', ...date] = reader.requireLine('a sequence').split(/[ \t]/);
  const invalidBase = /[^acgtx.d]/.exec(sequence);
  if (invalidBase)
    reader.fail(
      `base ${invalidBase.index + 1} is ${quoteText(invalidBase[0])}; expected a, c, g, t, x, d or . in lower case`,
    );
  if (!sequence) reader.fail('the line starts with whitespace; expected a sequence');
  return { sequence, name, primer: primer.padEnd(PRIMER_WIDTH), run, date: date.join(' ') };
}
