/** `cinst`: a copy of an `inst` file in which only the coordinates of the `get` instructions differ. */

import { InputError, quoteText, type Warn } from '../../../core/errors';
import type { Strand } from '../../../core/interval/strand';
import { normalizeQuotes } from '../../../io/decoding';
import { TextReader } from '../../../io/text-reader';
import { ENCLOSED } from '../inst/enclosures';

const SKIPPED_TEXT = new RegExp(ENCLOSED, 'g');
const GET = new RegExp(`${ENCLOSED}|(?<![^\\s;)}"'])(get\\s+from)(?![a-z])`, 'gi');
const RENUMBERING = /\b(?:set|default)\s+coo\w*\s+(?:zero?|[+-]?\d+)/i;

const COORDINATE = /\s*[+-]?\s*\d+/y;
const OFFSET = /\s*([+-]?)\s*0*(\d+)/y;
const TO = /(\s*to(?:\r\n|\s)?)\s*/iy;
const SAME = /same/iy;
const PIECE = /piece/iy;
const TO_INSTRUCTION_END = /[^;]*/y;
const DIRECTION = /\bdir\w*\s*([-+]|com|hom)/i;
const SAME_ANCHOR_OFFSETS = /^\s*([+-]?\s*\d+)\s*([+-]\s*\d+)\s*to\s*(?:same|\1)\s*([+-]\s*\d+)/i;
const PIECE_TO_LINE_END = /piece[^\r\n]*/iy;

interface DecodedText {
  text: string;
  encoding: BufferEncoding;
}

/**
 * Decodes as Latin-1, which preserves the bytes, unless the file is UTF-16 or has non-ASCII characters outside comments
 * and strings.
 */
function decodeInst(bytes: Buffer, name: string): DecodedText {
  const raw = bytes.toString('latin1');
  if (!raw.includes('\0') && !/[\x80-\xff]/.test(raw.replace(SKIPPED_TEXT, '')))
    return { text: raw, encoding: 'latin1' };
  const lines = Array.from(TextReader.of(bytes, name), (line) => (/["']/.test(line) ? line : normalizeQuotes(line)));
  return { text: `${lines.join('\n')}\n`, encoding: 'utf8' };
}

/** Parses and rewrites the remainder of one `get from` instruction. */
class GetRewriter {
  constructor(
    private readonly text: string,
    private readonly name: string,
    /** The read offset in `text`. */
    public offset: number,
  ) {}

  get location(): string {
    return `${this.name}:${this.text.slice(0, this.offset).split(/\r\n?|\n/).length}`;
  }

  /** Returns the strand of the instruction: its `direction`, or else that in which its two offsets run. */
  peekStrand(): Strand {
    TO_INSTRUCTION_END.lastIndex = this.offset;
    const instruction = TO_INSTRUCTION_END.exec(this.text)?.[0].replace(SKIPPED_TEXT, ' ') ?? '';
    const direction = DIRECTION.exec(instruction)?.[1];
    if (direction) return /[-c]/i.test(direction) ? -1 : 1;
    const [from, to] = SAME_ANCHOR_OFFSETS.exec(instruction)
      ?.slice(2)
      .map((text) => Number(text.replace(/\s/g, ''))) ?? [0, 0];
    return from > to ? -1 : 1;
  }

  /**
   * Substitutes `coordinate` for both coordinates of `from 336 -20 to 336 +20`. `to same` is preserved, and so is
   * `to piece` unless `onLineTruncated` is given.
   */
  rewriteInstruction(coordinate: number, onLineTruncated?: () => void): string {
    this.expectPattern(COORDINATE, 'a coordinate');
    const start = ` ${coordinate} ${this.readSignedOffset()}${this.expectPattern(TO, '"to"')[1]}`;
    if (this.acceptPattern(SAME)) return `${start}same ${this.readSignedOffset()}`;
    if (!onLineTruncated && this.acceptPattern(PIECE)) return `${start}piece`;
    if (onLineTruncated && this.acceptPattern(PIECE_TO_LINE_END)) {
      onLineTruncated();
      return `${start}same +100;`;
    }
    this.expectPattern(COORDINATE, 'a coordinate, "same" or "piece"');
    return `${start}${coordinate} ${this.readSignedOffset()}`;
  }

  private readSignedOffset(): string {
    const [, sign, digits] = this.expectPattern(
      OFFSET,
      'an offset after the coordinate, as in "get from 336 -20 to same +20"',
    );
    return (sign === '-' && digits !== '0' ? '-' : '+') + digits;
  }

  private acceptPattern(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  private expectPattern(pattern: RegExp, expected: string): RegExpExecArray {
    const match = this.acceptPattern(pattern);
    if (match) return match;
    const next = /\S[^\r\n]*/.exec(this.text.slice(this.offset))?.[0];
    throw new InputError(
      `${this.location}: ${next ? `found ${quoteText(next)}` : 'the file ends here'}; expected ${expected}`,
    );
  }
}

/**
 * Replaces the coordinate of the k-th `get from` instruction with `coordinates[k]`, moved downstream by `offset`.
 * With `isClassic`, `offset` is added on either strand, and `to piece` is lost with the rest of its line.
 */
export function rewriteInstCoordinates(
  inst: Buffer,
  name: string,
  coordinates: readonly number[],
  { offset, isClassic }: { offset: number; isClassic: boolean },
  warn: Warn,
): Buffer {
  const { text, encoding } = decodeInst(inst, name);
  const renumbering = RENUMBERING.exec(text.replace(SKIPPED_TEXT, ' '));
  if (renumbering) {
    throw new InputError(
      `${name}: found ${quoteText(renumbering[0])}, so malign did not see the genome's coordinates; expected a book made with "coordinate normal"`,
    );
  }
  const scanner = new RegExp(GET);
  const parts: string[] = [];
  const truncated: GetRewriter[] = [];
  let copiedLength = 0;
  for (let match = scanner.exec(text); match; match = scanner.exec(text)) {
    if (!match[1]) continue;
    const rewriter = new GetRewriter(text, name, scanner.lastIndex);
    const coordinate = coordinates[parts.length] + (isClassic ? 1 : rewriter.peekStrand()) * offset;
    parts.push(
      text.slice(copiedLength, rewriter.offset) +
        rewriter.rewriteInstruction(coordinate, isClassic ? () => truncated.push(rewriter) : undefined),
    );
    copiedLength = scanner.lastIndex = rewriter.offset;
  }
  if (parts.length !== coordinates.length) {
    throw new InputError(
      `${name}: found "get from" ${parts.length} times for ${coordinates.length} aligned sequences; expected the inst that malign was given`,
    );
  }
  if (truncated.length) {
    const suffix = truncated.length > 1 ? `, here and in ${truncated.length - 1} more` : '';
    warn(`${truncated[0].location}: "to piece ..." and the rest of its line have become "to same +100;"${suffix}`);
  }
  return Buffer.from(parts.join('') + text.slice(copiedLength), encoding);
}
