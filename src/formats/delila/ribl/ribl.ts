/** The weight matrix format that ri writes, as a `ribl` file or as a block of a feature file. */

import { isRna } from '../../../core/motif/count-matrix';
import type { Symmetry } from '../../../core/motif/statistics';
import type { WeightMatrix, WeightTable } from '../../../core/motif/weight-matrix';
import { ALPHABETS } from '../../../core/sequence/alphabet';
import { formatFixed, formatInteger, roundHalfUp } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';
import { describeFound, splitFields, type TextReader } from '../../../io/text-reader';
import { formatWaveLines, readWaves } from '../wave/wave';

const SYMMETRIES: Symmetry[] = ['asymmetric', 'even', 'odd'];

/** The format has no field for either property, and the original programs skip comments. */
const RNA_COMMENT = '* alphabet: RNA';
const STRANDED_COMMENT = '* strands: +';

export function looksLikeRibl(sample: string): boolean {
  return /^\s*ribl[ \t]+"/i.test(sample);
}

/** Reads one block, from the `ribl "NAME"` line (the next non-empty line) through the terminating `.`. */
export function readRibl(reader: TextReader): WeightMatrix {
  reader.skipBlankLines();
  const first = reader.requireLine('ribl "NAME"');
  const name = /^\s*r\S*\s+"([^"]*)"/i.exec(first)?.[1] ?? reader.fail(`${describeFound(first)}; expected ribl "NAME"`);
  const comments: string[] = [];
  while (reader.skipBlankLines()?.trimStart().startsWith('*')) comments.push(reader.requireLine('a comment'));
  const matrix = readMatrix(reader);
  const readReal = (description: string): number => reader.real(readValueFields(reader, description)[0], description);
  return {
    name: name.replaceAll('\t', ' '),
    description: '',
    letters: comments.includes(RNA_COMMENT) ? ALPHABETS.rna.letters : ALPHABETS.dna.letters,
    ...(comments.includes(STRANDED_COMMENT) && { isStranded: true }),
    comments,
    ...matrix,
    mean: readReal('the mean Ri'),
    deviation: readReal('the standard deviation of Ri'),
    consensus: readReal('Ri of the consensus'),
    anticonsensus: readReal('Ri of the anticonsensus'),
    randomAverage: readReal('the average Ri of random sequence'),
    sequences: reader.integer(readValueFields(reader, 'the number of sequences')[0], 'the number of sequences'),
    symmetry: readSymmetry(reader),
    bounds: { ri: readReal('the Ri bound'), z: readReal('the Z bound'), probability: readReal('the P bound') },
    waves: readWaves(reader),
  };
}

export function* readRibls(reader: TextReader): Generator<WeightMatrix> {
  while (reader.skipBlankLines() !== undefined) yield readRibl(reader);
}

function readValueFields(reader: TextReader, expected: string): string[] {
  for (;;) {
    const values = splitFields(reader.requireLine(expected));
    if (values.length && !values[0].startsWith('*')) return values;
  }
}

function readMatrix(reader: TextReader): WeightTable {
  const range = readValueFields(reader, "the matrix's range");
  const [from, to] = [0, 1].map((i) => reader.integer(range[i], "the matrix's range"));
  if (from > to) reader.fail(`the range ${from} to ${to} is reversed; expected frombase to be at most tobase`);
  const matrix: WeightTable = { from, to, weights: [], counts: [] };
  for (let position = from; position <= to; position++) {
    const values = readValueFields(reader, `the weights of position ${position}`);
    matrix.weights.push([0, 1, 2, 3].map((i) => reader.real(values[i], 'a weight')));
    if (reader.integer(values[4], 'a position') !== position)
      reader.fail(`found position ${values[4]}; expected ${position}`);
    matrix.counts.push([5, 6, 7, 8].map((i) => reader.integer(values[i], 'a count')));
  }
  return matrix;
}

function readSymmetry(reader: TextReader): Symmetry {
  const [word] = readValueFields(reader, 'the symmetry');
  return (
    SYMMETRIES.find((symmetry) => symmetry[0] === word[0].toLowerCase()) ??
    reader.fail(`${describeFound(word)}; expected ${SYMMETRIES.join(', ')}`)
  );
}

/** `isClassic` writes the waves as the original does, with loss. */
export function writeRibl(sink: Sink, ribl: WeightMatrix, isClassic = false): void {
  const { from, to, bounds } = ribl;
  const formatWeight = (value: number): string => formatFixed(value, 10, 6);
  const formatRounded = (value: number): string => formatInteger(roundHalfUp(value), 8);
  const declarations = [...(isRna(ribl) ? [RNA_COMMENT] : []), ...(ribl.isStranded ? [STRANDED_COMMENT] : [])];
  const range = `from ${from} to ${to}`;
  writeLines(sink, [
    `ribl "${ribl.name.replaceAll('"', "'")}"`,
    ...ribl.comments,
    ...declarations.filter((comment) => !ribl.comments.includes(comment)),
    `${formatRounded(from)} ${formatRounded(to)} frombase, tobase`,
    ...ribl.weights.map(
      (row, i) =>
        `  ${[...row.map(formatWeight), formatRounded(from + i), ...ribl.counts[i].map(formatRounded)].join(' ')}`,
    ),
    '*',
    `${formatWeight(ribl.mean)} bits = mean (Rsequence of selected region)`,
    `${formatWeight(ribl.deviation)} bits = standard deviation`,
    '*',
    `${formatWeight(ribl.consensus)} bits = Ri of consensus sequence ${range}`,
    `${formatWeight(ribl.anticonsensus)} bits = Ri of anticonsensus sequence ${range}`,
    '*',
    `${formatWeight(ribl.randomAverage)} bits = average Ri for random sequence ${range}`,
    '*',
    `${ribl.sequences} n, number of sequences used to create the matrix`,
    '*',
    `${ribl.symmetry} symmetry of the matrix`,
    '*',
    `${formatWeight(bounds.ri)} Ri bound: lower bound on Ri`,
    `${formatWeight(bounds.z)} Z bound: lower bound on Z`,
    `${formatWeight(bounds.probability)} P bound: upper probability`,
    '*',
    ...ribl.waves.flatMap((wave) => formatWaveLines(wave, isClassic)),
    '.',
    '',
  ]);
}
