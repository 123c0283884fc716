/** MEME's minimal motif format, and the text output of MEME, DREME and STREME, which embeds it. */

import { quoteText } from '../../core/errors';
import { sum } from '../../core/information/uncertainty';
import { areFrequencies, type CountMatrix, isSingleStranded } from '../../core/motif/count-matrix';
import { ALPHABETS } from '../../core/sequence/alphabet';
import { formatFixed, roundHalfUp } from '../../io/numbers';
import { type Sink, writeLines } from '../../io/sink';
import { describeFound, splitFields, type TextReader } from '../../io/text-reader';
import { type InvalidMatrix, tryParseMatrix } from './invalid-matrix';
import {
  formatMatrixId,
  type NumberedLine,
  normalizeCountMatrix,
  parseLines,
  readCount,
  readMatchingLines,
} from './record';

const AMINO_ACIDS = ALPHABETS.protein.letters;
const MATRIX_HEADER = /^letter-probability\s+matrix/i;

type Names = Pick<CountMatrix, 'name' | 'description'>;

export function looksLikeMeme(sample: string): boolean {
  return /^[ \t]*(MEME\s+version\s|letter-probability\s+matrix)/im.test(sample);
}

export function* readMeme(reader: TextReader): Generator<CountMatrix | InvalidMatrix> {
  let alphabet: string | undefined;
  let pending: Names | undefined;
  let isStranded = false;
  const rejectPendingMotif = (): void => {
    if (pending) reader.fail(`motif ${quoteText(pending.name)} has no matrix; expected a letter-probability matrix`);
  };
  for (const raw of reader) {
    const line = raw.trim();
    if (/^ALPHABET\s*=/i.test(line)) alphabet = line.replace(/.*=|\s/g, '').toUpperCase();
    else if (/^ALPHABET\b/i.test(line)) alphabet = readAlphabet(reader) ?? (/\bRNA\b/i.test(line) ? 'ACGU' : undefined);
    else if (/^strands:/i.test(line)) isStranded = /^strands:\s*\+$/i.test(line);
    // Case-sensitive, because MEME's full output also has indented section headers that start with "Motif".
    else if (/^MOTIF\s/.test(line) || (!pending && /^motif\s/.test(line))) {
      rejectPendingMotif();
      const [, name, ...rest] = splitFields(line.replace(/\swidth\s*=.*/i, ''));
      pending = { name: name ?? 'motif', description: rest.join(' ') };
    } else if (MATRIX_HEADER.test(line)) {
      const names = pending ?? reader.fail('the matrix has no name; expected a MOTIF line before it');
      pending = undefined;
      const rows = readMatchingLines(reader, /^\s*[-+.\d]*\d/);
      yield tryParseMatrix(names, () => ({
        ...parseMatrix(reader, names, line, rows, alphabet),
        ...(isStranded && { isStranded }),
      }));
    }
  }
  rejectPendingMotif();
}

/**
 * Parses an ALPHABET block: one line per letter or complementary pair, then ambiguity codes with `=`. Digits and
 * symbols sort last.
 */
function readAlphabet(reader: TextReader): string | undefined {
  const symbols: string[] = [];
  if (/^\*{2}/.test(reader.skipBlankLines() ?? '')) reader.nextLine();
  while (/^\s*(#|\S(\s|$))/.test(reader.skipBlankLines() ?? '')) {
    const line = reader.requireLine('a letter').replace(/"[^"]*"|#.*/g, '');
    if (!line.includes('=')) symbols.push(...line.split('~').flatMap((side) => splitFields(side).slice(0, 1)));
  }
  const symbolClasses = [/[a-z]/i, /\d/, /[^a-z\d]/i];
  return (
    symbolClasses.flatMap((symbolClass) => symbols.filter((symbol) => symbolClass.test(symbol)).sort()).join('') ||
    undefined
  );
}

function parseMatrix(
  reader: TextReader,
  names: Names,
  header: string,
  rows: NumberedLine[],
  alphabet?: string,
): CountMatrix {
  const [width, siteCount] = ['w', 'nsites'].map((key) => {
    const value = new RegExp(`[\\s:]${key}\\s*=\\s*(\\S+)`, 'i').exec(header)?.[1];
    return (value && readCount(reader, value)) || undefined;
  });
  let letters = alphabet;
  const counts = parseLines(reader, rows, (line) => {
    const row = splitFields(line).map((field) => readCount(reader, field));
    letters ??= row.length === AMINO_ACIDS.length ? AMINO_ACIDS : 'ACGT';
    if (row.length !== letters.length)
      reader.fail(`the row has ${row.length} values; expected ${letters.length}, for ${quoteText(letters)}`);
    if (!areFrequencies([row])) reader.fail(`${describeFound(line.trim())}; expected probabilities that add up to 1`);
    return row;
  });
  if (width !== undefined && width !== counts.length)
    reader.fail(`motif ${quoteText(names.name)} has ${counts.length} rows; expected w= ${width}`);
  return normalizeCountMatrix(reader, { ...names, letters: letters ?? 'ACGT', counts }, siteCount);
}

/** All `matrices` must have the same alphabet. `eValue` is a string because it can underflow a double. */
export function writeMeme(
  sink: Sink,
  matrices: readonly (CountMatrix & { eValue?: string })[],
  { background }: { background?: readonly number[] } = {},
): void {
  const isStranded = matrices.length > 0 && matrices.every(isSingleStranded);
  const letters = matrices[0]?.letters ?? 'ACGT';
  writeLines(sink, ['MEME version 4', '', `ALPHABET= ${letters}`, '']);
  if (letters === 'ACGT' || letters === 'ACGU') writeLines(sink, [isStranded ? 'strands: +' : 'strands: + -', '']);
  const frequencies = [...letters].map(
    (letter, i) => `${letter} ${formatFixed(background?.[i] ?? 1 / letters.length, 0, 3)}`,
  );
  writeLines(sink, ['Background letter frequencies', frequencies.join(' ')]);
  for (const matrix of matrices) {
    const { counts, description } = matrix;
    const siteCount = roundHalfUp(counts.reduce((max, row) => Math.max(max, sum(row)), 1));
    writeLines(sink, [
      '',
      `MOTIF ${formatMatrixId(matrix)} ${description}`.trimEnd(),
      `letter-probability matrix: alength= ${letters.length} w= ${counts.length} nsites= ${siteCount} E= ${matrix.eValue ?? 0}`,
      ...counts.map((row) => row.map((count) => formatFixed(count / sum(row), 9, 6)).join(' ')),
    ]);
  }
}
