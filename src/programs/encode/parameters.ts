import { parameter } from '../../cli/program';
import type { CodingRegion, Word } from '../../core/information/encoding';
import { alignmentModeType } from '../../formats/delila/book/alignment';
import { formatCodingWord } from '../../formats/delila/encseq/writer';
import type { Cursor } from '../../formats/delila/parameters/cursor';
import { integer, orAuto, range, type ValueType } from '../../formats/delila/parameters/types';

const positiveInteger = integer({ min: 1 });
const wordLength = integer({ min: 1, max: 6 });

const wordType: ValueType<Word> = {
  placeholder: 'K[:SKIPS]',
  limits: 'K is 1 to 6',
  read(cursor) {
    const length = wordLength.read(cursor);
    const hasSkips = length > 1 && cursor.peekLine().trimStart().startsWith(':') && cursor.accept(':');
    const readSkip = (): number => {
      // Unlike other numbers, a skip must be on the current line.
      if (!cursor.peekLine().trim()) cursor.expected(`${length - 1} skips after the colon`);
      return integer({ min: 0 }).read(cursor);
    };
    return { length, skips: Array.from({ length: length - 1 }, () => (hasSkips ? readSkip() : 0)) };
  },
  write: formatCodingWord,
};

/** Reads a region, whose fields are on one line in a flag and on separate lines in a file. */
function readRegion(cursor: Cursor): CodingRegion {
  const readField = <T>(type: ValueType<T>): T => {
    const value = type.read(cursor);
    if (cursor.isFile) cursor.endLine();
    return value;
  };
  return {
    ...readField(range()),
    window: readField(positiveInteger),
    windowStep: readField(positiveInteger),
    word: readField(wordType),
    wordStep: readField(positiveInteger),
  };
}

const regionsType: ValueType<CodingRegion[]> = {
  placeholder: 'FROM,TO,W,S,K,C',
  read(cursor) {
    const regions = [readRegion(cursor)];
    while (!cursor.atEnd) regions.push(readRegion(cursor));
    return regions;
  },
  write: (regions) =>
    regions
      .flatMap((r) => [`${r.from} ${r.to}`, r.window, r.windowStep, formatCodingWord(r.word), r.wordStep])
      .join('\n'),
};

export const encodeParameters = {
  align: parameter(
    orAuto(alignmentModeType),
    undefined,
    'what position 0 is: the first base, the coordinate in inst, or coordinate 0',
  ),
  range: parameter(orAuto(range()), undefined, 'the aligned positions at which windows start'),
  window: parameter(positiveInteger, 1, 'the length of a window'),
  windowStep: parameter(positiveInteger, 1, 'from one window to the next'),
  word: parameter(
    wordType,
    { length: 1, skips: [] },
    'the length of the words counted, and the bases skipped after each letter',
  ),
  wordStep: parameter(positiveInteger, 1, 'from one word to the next within a window'),
  region: parameter(regionsType, [], 'a further region: range, window, window step, word and word step', {
    mayBeAbsent: true,
    mergeValues: (previous, next) => [...previous, ...next],
  }),
};
