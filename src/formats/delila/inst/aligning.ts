/** A partial `inst` parser for aligning a book: extracts the coordinate and piece name of each `get`. */

import { parseInteger } from '../../../io/numbers';
import type { TextReader } from '../../../io/text-reader';
import { findEnclosure, OPENER } from './enclosures';

export interface AligningInstruction {
  /** The number after `get from`, or the `set coordinate` value if one is active. Undefined for `get all piece`. */
  coordinate?: number;
  /** `coordinate` plus its offset, where the piece starts. Undefined with no offset, or after `set coordinate`. */
  start?: number;
  /** From the last `piece` instruction since the previous `get`. */
  pieceName?: string;
  lineNumber: number;
}

const NAMING_KEYWORDS = new Set(['organism', 'chromosome', 'piece', 'gene']);

const isAbbreviation = (word: string, keyword: string): boolean => word.length >= 3 && keyword.startsWith(word);

/** Returns 0 for `zero`, the value of an integer, and undefined for `normal`. */
const parseAnchorCoordinate = (word: string): number | undefined =>
  isAbbreviation(word, 'zero') ? 0 : parseInteger(word);

const HAS_OPENER = new RegExp(OPENER);
const WORD_PATTERN = /;|[^\s;]+/g;

/** Tokenizes into words and semicolons, skipping comments and strings. */
class WordReader {
  private readonly token = new RegExp(`${OPENER}|;|(?:(?!${OPENER})[^\\s;])+`, 'g');
  private openEnclosure?: { closer: string; lineNumber: number };
  private lineWords: string[] = [];
  private wordIndex = 0;

  constructor(private readonly reader: TextReader) {}

  next(): string | undefined {
    while (this.wordIndex === this.lineWords.length) {
      const line = this.reader.nextLine();
      if (line === undefined) return this.checkEndOfFile();
      this.lineWords =
        this.openEnclosure || HAS_OPENER.test(line)
          ? this.splitUnenclosedWords(line)
          : (line.match(WORD_PATTERN) ?? []);
      this.wordIndex = 0;
    }
    return this.lineWords[this.wordIndex++];
  }

  private splitUnenclosedWords(line: string): string[] {
    const words: string[] = [];
    for (let offset = 0; ;) {
      if (this.openEnclosure) {
        const end = line.indexOf(this.openEnclosure.closer, offset);
        if (end < 0) return words;
        offset = end + this.openEnclosure.closer.length;
        this.openEnclosure = undefined;
      }
      this.token.lastIndex = offset;
      const word = this.token.exec(line)?.[0];
      if (word === undefined) return words;
      offset = this.token.lastIndex;
      const enclosure = findEnclosure(word);
      if (enclosure) this.openEnclosure = { closer: enclosure.closer, lineNumber: this.reader.lineNumber };
      else words.push(word);
    }
  }

  private checkEndOfFile(): undefined {
    if (this.openEnclosure)
      this.reader.fail(
        `unterminated comment or string; expected ${this.openEnclosure.closer}`,
        this.openEnclosure.lineNumber,
      );
    return undefined;
  }
}

export function* readAligningInstructions(reader: TextReader): Generator<AligningInstruction, undefined> {
  const words = new WordReader(reader);
  const readWord = (): string | undefined => words.next();
  let pieceName: string | undefined;
  // Inside `get`, `set` and `default`, the word `piece` starts no instruction.
  let isInsideInstruction = false;
  let anchorCoordinate: number | undefined;
  for (let word = readWord()?.toLowerCase(); word !== undefined; word = readWord()?.toLowerCase()) {
    if (word === ';') isInsideInstruction = false;
    else if (word === 'set' || word === 'default') {
      const setting = readWord()?.toLowerCase() ?? '';
      if (isAbbreviation(setting, 'coordinate'))
        anchorCoordinate = parseAnchorCoordinate(readWord()?.toLowerCase() ?? '');
      isInsideInstruction = setting !== ';';
    } else if (word === 'get') {
      const { lineNumber } = reader;
      const [from, third] = [readWord(), readWord()];
      if (!from || !third) reader.fail('the file ends inside a get instruction; expected "get from COORDINATE"');
      const readSignedWord = (first = readWord() ?? ''): string =>
        first === '+' || first === '-' ? first + readWord() : first;
      const position = readSignedWord(third);
      const coordinate = Number.parseInt(position, 10);
      const hasStart = !Number.isNaN(coordinate) && anchorCoordinate === undefined;
      const offset = hasStart
        ? parseInteger(/^[+-]\d+/.exec(position.replace(/^[+-]?\d+/, '') || readSignedWord())?.[0] ?? '')
        : undefined;
      yield {
        coordinate: Number.isNaN(coordinate) ? undefined : (anchorCoordinate ?? coordinate),
        start: offset === undefined ? undefined : coordinate + offset,
        pieceName,
        lineNumber,
      };
      pieceName = undefined;
      isInsideInstruction = third !== ';';
    } else if (!isInsideInstruction && NAMING_KEYWORDS.has(word)) {
      const name = readWord();
      if (word === 'piece' && name !== ';') pieceName = name;
    }
  }
}
