/** Strict parser of a library's structures. A library is a book in which every line has been validated. */

import type { Strand } from '../../../core/interval/strand';
import type { Placement } from '../../../core/sequence/piece';
import { parseInteger, parseReal } from '../../../io/numbers';
import { describeFound, type TextReader } from '../../../io/text-reader';
import type { Chromosome, Header, Organism } from '../book/record';

/** Regular expression source. Old books pad the fields with spaces instead of zeros. */
export const DATE_TIME = String.raw`\d{4}/[ \d]\d/[ \d]\d [ \d]\d:[ \d]\d:[ \d]\d`;

export interface PieceKey extends Header, Placement {
  mapBeginning: number;
}

/** A gene, transcript or marker: a named region of a piece. */
export interface Reference extends Header {
  pieceName: string;
  mapBeginning: number;
  direction: Strand;
  first: number;
  last: number;
}

/** One line of a table of contents. */
export type LibraryObject =
  | ({ kind: 'organism' } & Organism)
  | ({ kind: 'chromosome' } & Chromosome)
  | ({ kind: 'piece'; length: number } & PieceKey)
  | ({ kind: 'gene' | 'transcript' | 'marker'; length?: number } & Reference);

/** Reads each structure from after its keyword through its key, and records the raw lines in `consumedLines`. */
export class RecordReader {
  readonly consumedLines: string[] = [];

  constructor(readonly reader: TextReader) {}

  readOrganism(): Organism {
    return { ...this.readHeader(), mapUnits: this.readValue('the map units') };
  }

  readChromosome(): Chromosome {
    return { ...this.readHeader(), mapBeginning: this.readMapPosition(), mapEnd: this.readMapPosition() };
  }

  readPieceKey(): PieceKey {
    const { name, fullName, notes } = this.readHeader();
    return {
      name,
      fullName,
      notes,
      mapBeginning: this.readMapPosition(),
      system: {
        circular: this.readIsCircular(),
        direction: this.readDirection(),
        lowest: this.readCoordinate(),
        highest: this.readCoordinate(),
      },
      circular: this.readIsCircular(),
      direction: this.readDirection(),
      first: this.readCoordinate(),
      last: this.readCoordinate(),
    };
  }

  readReference(): Reference {
    return {
      ...this.readHeader(),
      pieceName: this.readWord('the name of a piece'),
      mapBeginning: this.readMapPosition(),
      direction: this.readDirection(),
      first: this.readCoordinate(),
      last: this.readCoordinate(),
    };
  }

  readLine(expected: string): string {
    const line = this.reader.requireLine(expected);
    if (!line) this.reader.fail(`the line is empty; expected ${expected}`);
    this.consumedLines.push(line.length === 1 ? `${line} ` : line);
    return line;
  }

  /** Reads a line and returns the one of `words` with the same first letter. */
  readKeyword<Word extends string>(...words: Word[]): Word {
    const expected = `the line ${words.join(' or ')}`;
    const line = this.readLine(expected);
    return (
      words.find((word) => word[0] === line[0]) ?? this.reader.fail(`${describeFound(line)}; expected ${expected}`)
    );
  }

  readValue(description: string): string {
    const text = this.readText(description);
    return text.trim() ? text : this.reader.fail(`the line has no value; expected ${description}`);
  }

  private readText(description: string): string {
    const line = this.readLine(description);
    if (line !== '*' && !line.startsWith('* '))
      this.reader.fail(`${describeFound(line)}; expected "* " and ${description}`);
    return line.slice(2);
  }

  private readWord(description: string): string {
    const word = this.readValue(description).trimStart();
    const end = word.search(/\s/);
    return end < 0 ? word : word.slice(0, end);
  }

  private readHeader(): Header {
    const header: Header = { name: this.readWord('a name'), fullName: this.readText('a full name'), notes: [] };
    const isAtNote = (): boolean | undefined => this.reader.peekLine()?.startsWith('n');
    if (!isAtNote()) return header;
    this.readKeyword('note');
    while (!isAtNote()) header.notes.push(this.readText('a line of the note'));
    this.readKeyword('note');
    return header;
  }

  private readMapPosition(): number {
    const word = this.readWord('a map position');
    const position = /e/i.test(word) ? undefined : parseReal(word);
    return position ?? this.reader.fail(`${describeFound(word)}; expected a map position (a plain decimal)`);
  }

  private readCoordinate(): number {
    const word = this.readWord('a coordinate');
    return parseInteger(word) ?? this.reader.fail(`${describeFound(word)}; expected a coordinate (an integer)`);
  }

  private readIsCircular(): boolean {
    const word = this.readWord('linear or circular');
    if (word[0] !== 'l' && word[0] !== 'c') this.reader.fail(`${describeFound(word)}; expected linear or circular`);
    return word[0] === 'c';
  }

  private readDirection(): Strand {
    const word = this.readWord('+ or -');
    if (word[0] !== '+' && word[0] !== '-') this.reader.fail(`${describeFound(word)}; expected + or -`);
    return word[0] === '+' ? 1 : -1;
  }
}
