import { normalizeQuotes } from '../../../io/decoding';
import { parseReal } from '../../../io/numbers';
import { describeFound } from '../../../io/text-reader';

const SPACE_CODE = 32;

/** Reads the fields that follow the keyword on one line of a feature file. */
export class FieldReader {
  private readonly line: string;
  private offset = 0;

  constructor(
    line: string,
    readonly fail: (message: string) => never,
  ) {
    this.line = line.includes('"') ? line : normalizeQuotes(line);
    this.readWord();
  }

  /** Skips whitespace and returns the next character without consuming it; an empty string at the end of the line. */
  peek(): string {
    while (this.line.charCodeAt(this.offset) <= SPACE_CODE) this.offset++;
    return this.line.charAt(this.offset);
  }

  readCharacter(): string {
    const character = this.peek();
    this.offset += character.length;
    return character;
  }

  readWord(): string {
    this.peek();
    const start = this.offset;
    while (this.line.charCodeAt(this.offset) > SPACE_CODE) this.offset++;
    return this.line.slice(start, this.offset);
  }

  readString(description: string): string {
    const end = this.peek() === '"' ? this.line.indexOf('"', this.offset + 1) : -1;
    if (end < 0)
      this.fail(`${describeFound(this.line.slice(this.offset))}; expected ${description} between double quotes`);
    const text = this.line.slice(this.offset + 1, end);
    this.offset = end + 1;
    return text.replaceAll('\t', ' ');
  }

  readReal(description: string): number {
    const word = this.readNumberToken();
    return parseReal(word) ?? this.fail(`${describeFound(word)}; expected ${description} (a number)`);
  }

  /** Reads an optional last field, which a comment may follow. */
  readOptionalReal(): number | undefined {
    return parseReal(this.readNumberToken());
  }

  /** A `#` starts a comment, even without preceding whitespace. */
  private readNumberToken(): string {
    const word = this.readWord();
    const commentStart = word.indexOf('#');
    if (commentStart < 0) return word;
    this.offset = this.line.length;
    return word.slice(0, commentStart);
  }
}
