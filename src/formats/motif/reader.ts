/** Reads the motif formats of databases and motif finders. The format is detected from the content. */

import { formatCount, quoteText, type Reporter } from '../../core/errors';
import type { CountMatrix } from '../../core/motif/count-matrix';
import { rejectOtherFormats } from '../../io/known-formats';
import { describeFound, type TextReader } from '../../io/text-reader';
import { looksLikeRibl, readRibls } from '../delila/ribl/ribl';
import { looksLikeHmmer, readHmmer } from './hmmer';
import { dropInvalidMatrices, type InvalidMatrix } from './invalid-matrix';
import { looksLikeJasparSites, readJasparSites } from './jaspar';
import { detectMatrixTableFormat, readMatrixTables } from './matrix-table';
import { looksLikeMeme, readMeme } from './meme';
import { normalizeCountMatrix } from './record';
import { looksLikeTransfac, readTransfac } from './transfac';
import { detectXmlMotifFormat, readXmlMotifs } from './xml';

/** The supported formats, for error messages and help text. */
export const MATRIX_FORMATS = 'a matrix: JASPAR, MEME, TRANSFAC, HOMER, HOCOMOCO, CIS-BP, UniPROBE, HMMER, CSV or ribl';

interface MatrixReader {
  /** Returns the format name if this reader supports `sample`, otherwise undefined. */
  detectFormat(sample: string): string | undefined;
  read(reader: TextReader): Iterable<CountMatrix | InvalidMatrix>;
}

const createDetector = (name: string, isMatch: (sample: string) => boolean) => (sample: string) =>
  isMatch(sample) ? name : undefined;

/** Recognizes a motif tool's non-matrix output, so that the error message can name the format. */
const createRejectingReader = (name: string, pattern: RegExp): MatrixReader => ({
  detectFormat: createDetector(name, (sample) => pattern.test(sample)),
  read: (reader) => reader.fail(`this is ${name}; expected ${MATRIX_FORMATS}`, 0),
});

const READERS: MatrixReader[] = [
  createRejectingReader('the result of a MAST search', /^[ \t]*MAST version \d|<mast\s/m),
  createRejectingReader("AlignACE's list of sites", /^\s*AlignACE \d/),
  { detectFormat: createDetector('ribl', looksLikeRibl), read: readRiblCounts },
  { detectFormat: createDetector('HMMER', looksLikeHmmer), read: readHmmer },
  { detectFormat: detectXmlMotifFormat, read: readXmlMotifs },
  { detectFormat: createDetector('MEME', looksLikeMeme), read: readMeme },
  { detectFormat: createDetector('TRANSFAC', looksLikeTransfac), read: readTransfac },
  { detectFormat: createDetector('JASPAR', looksLikeJasparSites), read: readJasparSites },
  { detectFormat: detectMatrixTableFormat, read: readMatrixTables },
];

function* readRiblCounts(reader: TextReader): Generator<CountMatrix> {
  for (const { name, counts, from } of readRibls(reader)) {
    const matrix = normalizeCountMatrix(reader, { name, description: '', letters: 'ACGT', counts });
    yield { ...matrix, counts, hasSampleSize: true, firstPosition: from };
  }
}

/** Returns the format of `sample`, such as `JASPAR`, `MEME` or `HOMER`, or undefined if it is not a matrix format. */
export function detectMatrixFormat(sample: string): string | undefined {
  return READERS.find(({ detectFormat }) => detectFormat(sample))?.detectFormat(sample);
}

/**
 * Returns all valid matrices of the file, and throws if there is none or if `names` selects an invalid one.
 * `log` receives the interpretation of any ambiguous
 * input.
 */
export function readMatrices(
  reader: TextReader,
  { log = () => {}, warn, names }: Partial<Reporter> & { names?: readonly string[] } = {},
): CountMatrix[] {
  const sample = reader.sample();
  const format = READERS.find(({ detectFormat }) => detectFormat(sample));
  if (!format) rejectOtherFormats(reader, MATRIX_FORMATS);
  const matrices = dropInvalidMatrices(format ? [...format.read(reader)] : [], reader, { names, warn });
  if (!matrices.length)
    reader.fail(
      `${format ? 'the file has no matrix' : describeFound(reader.skipBlankLines())}; expected ${MATRIX_FORMATS}`,
    );
  for (const interpretation of new Set(matrices.flatMap((matrix) => matrix.remark ?? []))) {
    const [first, ...others] = matrices.filter((matrix) => matrix.remark === interpretation);
    const subject = quoteText(first.name) + (others.length ? ` and ${formatCount(others.length, 'other')}` : '');
    log(`${reader.name}: took ${subject} for ${interpretation}`);
  }
  return matrices;
}
