/** Selects the tokenizers with which two files are compared. */

import { looksLikeBook } from '../../formats/delila/book/reader';
import {
  COMMON_PROSE_BLOCKS,
  COMMON_RULES,
  FILE_TYPES,
  type FileType,
  PARAMETER_RULES,
  XYPLOP_LABELS,
} from './file-types';
import { extractAllTokens, extractLeadingValues, ignoreLine, type Tokenizer, tokenizeData } from './tokenizers';

const PROGRAMS_WITH_PARAMETER_FILES =
  `alist alpro catal cluster comp dalvec dbinst denplo denri diana diffribl encode ev evd exon genhis genpic
  gifnormalize indana index lister localbest makelogo malign malin orf palinf ri rsgra scan sites tod xyplo`.split(
    /\s+/,
  );

const CREATOR_COMMENT = '\n%%Creator: delila-ts\n';

const isParameterFile = (name: string): boolean =>
  PROGRAMS_WITH_PARAMETER_FILES.some((program) => name === `${program}p`);

/** Whether delila-ts wrote all `samples`, in which case every line of their PostScript is comparable. */
export const haveOwnCreatorComment = (samples: readonly string[]): boolean =>
  samples.every((sample) => sample.includes(CREATOR_COMMENT));

/** Returns a stateful tokenizer that tracks the current prose block. Use it for one pass over one file. */
function createTokenizer(kind: Omit<FileType, 'start'>): Tokenizer {
  const proseBlocks = [...(kind.proseBlocks ?? []), ...COMMON_PROSE_BLOCKS];
  const rules = [...(kind.rules ?? []), ...COMMON_RULES];
  let proseBlockEnd: RegExp | undefined;
  let lineNumber = 0;
  return (line) => {
    lineNumber++;
    if (kind.textLines?.includes(lineNumber)) return extractAllTokens(line);
    if (proseBlockEnd && !proseBlockEnd.test(line)) return ignoreLine(line);
    proseBlockEnd = proseBlocks.find(([after]) => after.test(line))?.[1];
    return (rules.find(([pattern]) => pattern.test(line))?.[1] ?? tokenizeData)(line);
  };
}

/** Returns a tokenizer that extracts values only from lines whose 1-based number satisfies `isCompared`. */
function createParameterTokenizer(isCompared: (lineNumber: number) => boolean): Tokenizer {
  let lineNumber = 0;
  return (line) => (isCompared(++lineNumber) ? extractLeadingValues(line) : ignoreLine(line));
}

/**
 * Returns tokenizers for the lines common to two format versions of a parameter file, or undefined if the versions
 * match.
 */
function createCrossVersionTokenizers(name: string, samples: readonly string[]): Tokenizer[] | undefined {
  const matchSamples = (pattern: RegExp): boolean[] => samples.map((sample) => pattern.test(sample));
  // The original bk2seq writes only the alignment point, which is line 2 in the current format.
  const isOneLine = matchSamples(/^.*\s*$/);
  if (name === 'alprop' && isOneLine[0] !== isOneLine[1])
    return isOneLine.map((old) => createParameterTokenizer((line) => line === (old ? 1 : 2)));
  // The original exon adds a version line before the eight lines of an old file, and a key line after them.
  const lacksVersion = matchSamples(/^\D/);
  if (name === 'exonp' && lacksVersion[0] !== lacksVersion[1])
    return lacksVersion.map((old) => createParameterTokenizer((line) => (old ? line <= 8 : line >= 2 && line <= 9)));
  return undefined;
}

/** Returns one tokenizer per file, selected by the file `name` and by `samples`, the first characters of each file. */
export function createTokenizers(name: string, samples: readonly string[]): Tokenizer[] {
  if (looksLikeBook(samples[0]) || haveOwnCreatorComment(samples)) return samples.map(() => tokenizeData);
  const kind = FILE_TYPES.find(({ start }) => samples.some((sample) => start.test(sample)));
  const fallback = {
    rules: isParameterFile(name) ? PARAMETER_RULES : [],
    textLines: name === 'xyplop' ? XYPLOP_LABELS : [],
  };
  return createCrossVersionTokenizers(name, samples) ?? samples.map(() => createTokenizer(kind ?? fallback));
}
