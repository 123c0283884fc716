import { InputError, quoteText } from '../../core/errors';
import { rejectOtherFormats } from '../../io/known-formats';
import { parseInteger } from '../../io/numbers';
import { describeFound, type TextReader } from '../../io/text-reader';
import { Alignment, type AlignmentVisitor, CIGAR_LETTERS, SOFT_CLIP, UNMAPPED } from './record';

/** Captures FLAG, RNAME, POS, MAPQ and CIGAR, and checks that all 11 mandatory fields are present. */
const RECORD = /^[^\t]*\t(\d{1,5})\t([^\t]+)\t(\d{1,10})\t(\d+)\t([^\t]+)\t[^\t]+\t\d+\t[-+]?\d+\t[^\t]+\t[^\t]/;
const MAX_OPERATION_LENGTH = 2 ** 28 - 1;

/** A SAM text record. Also used to parse the CIGARs of PAF. */
export class SamRecord extends Alignment {
  line = '';

  getName(): string {
    return this.line.slice(0, this.line.indexOf('\t'));
  }

  hashName(multiplier: number): number {
    const { line } = this;
    let hash = 0;
    for (let index = 0; line[index] !== '\t'; index++) hash = Math.imul(hash ^ line.charCodeAt(index), multiplier);
    return hash;
  }

  /** Returns the optional field `name`, including its `NAME:TYPE:` prefix. */
  findTag(name: string): string | undefined {
    const { line } = this;
    let offset = 0;
    for (let column = 1; offset >= 0; column++) {
      offset = line.indexOf('\t', offset + 1);
      if (column < 11 || offset < 0 || !line.startsWith(name, offset + 1) || line[offset + 3] !== ':') continue;
      const end = line.indexOf('\t', offset + 1);
      return line.slice(offset + 1, end < 0 ? undefined : end);
    }
    return undefined;
  }

  /**
   * A CIGAR of over 65,535 operations may be in the CG tag, with a placeholder CIGAR that soft-clips the entire read.
   */
  applyLongCigar(): void {
    const tag = this.operationCount === 2 && (this.cigar[0] & 15) === SOFT_CLIP ? this.findTag('CG') : undefined;
    if (tag === undefined) return;
    const operations = tag.split(',').slice(1).map(Number);
    const isOperation = (value: number): boolean => value >>> 0 === value && (value & 15) < CIGAR_LETTERS.length;
    if (!/^CG:B:[Ii],/.test(tag) || !operations.every(isOperation)) {
      throw new InputError(`${describeFound(tag)}; expected CG:B:I and the operations of a CIGAR as numbers`);
    }
    this.reserveOperations(operations.length);
    this.cigar.set(operations);
    this.operationCount = operations.length;
  }

  getEditDistance(): number | undefined {
    const tag = this.findTag('NM');
    if (tag === undefined) return undefined;
    if (!/^NM:i:\d+\s*$/.test(tag)) throw new InputError(`${describeFound(tag)}; expected NM:i: and a number`);
    return Number(tag.slice('NM:i:'.length));
  }

  setCigar(text: string): void {
    this.reserveOperations(text.length);
    this.operationCount = 0;
    for (let index = 0; index < text.length; index++) {
      const first = index;
      let length = 0;
      for (let digit = text.charCodeAt(index) - 48; digit >= 0 && digit <= 9; digit = text.charCodeAt(++index) - 48) {
        length = length * 10 + digit;
      }
      const code = CIGAR_LETTERS.indexOf(text[index]);
      if (code < 0 || index === first || length > MAX_OPERATION_LENGTH) {
        throw new InputError(`${describeFound(text)}; expected a CIGAR such as 70M2D80M`);
      }
      this.cigar[this.operationCount++] = length * 16 + code;
    }
  }
}

/** Reads SAM text, with or without a header. */
export function readSam(reader: TextReader, visitor: AlignmentVisitor): void {
  const record = new SamRecord();
  if (!RECORD.test(reader.peekLine() ?? '')) rejectOtherFormats(reader, 'SAM or BAM', ['SAM']);
  for (let line = reader.nextLine(); line !== undefined; line = reader.nextLine()) {
    try {
      if (line[0] === '@') readHeaderLine(line, visitor);
      else if (parseRecord(record, line, visitor)) visitor.visitAlignment(record);
      else if (line.trim()) visitor.visitUnmappedRecord?.(record.flags);
    } catch (error) {
      throw error instanceof InputError ? reader.fail(error.message) : error;
    }
  }
}

function readHeaderLine(line: string, visitor: AlignmentVisitor): void {
  if (/^@(HD|RG|PG|CO)\b/.test(line)) return;
  const [name, length] = [/\tSN:([^\t]+)/.exec(line)?.[1], parseInteger(/\tLN:(\S+)/.exec(line)?.[1] ?? '')];
  if (line.startsWith('@SQ') && name && length !== undefined) visitor.resolveReference(name, length);
  else if (!/^@(?!SQ)[A-Za-z]{2}\t/.test(line)) {
    throw new InputError(`${describeFound(line)}; expected a SAM header line, such as @SQ with SN: and LN:`);
  }
}

/** Parses `line` into `record`, and returns whether it is mapped and has a CIGAR. */
function parseRecord(record: SamRecord, line: string, visitor: AlignmentVisitor): boolean {
  const match = RECORD.exec(line);
  if (!match) {
    if (!line.trim()) return false;
    throw new InputError(
      `${quoteText(line)} is not a SAM record; expected 11 fields between tabs, 2, 4, 5, 8 and 9 numbers`,
    );
  }
  record.flags = Number(match[1]);
  // A record at POS 0 has no coordinate, whatever its RNAME and CIGAR are.
  if (record.flags & UNMAPPED || match[2] === '*' || Number(match[3]) === 0 || match[5] === '*') return false;
  record.reference = visitor.resolveReference(match[2]);
  record.position = Number(match[3]);
  record.line = line;
  record.mapq = Number(match[4]);
  record.setCigar(match[5]);
  record.applyLongCigar();
  return true;
}
