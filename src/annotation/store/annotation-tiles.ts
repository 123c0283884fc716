/** Storage encoding of an annotation tile: one tab-separated line per annotation, in import order. */

import type { StrandedInterval } from '../../core/interval/interval';
import { parseStrandSign, toStrandSign } from '../../core/interval/strand';
import { PERCENT_DECIMALS, toFixedPoint } from '../../formats/farao/decimals';
import { ByteWriter } from './bytes';
import type { Contig } from './contig-table';
import { getAnnotationTileIndex, type Tiles } from './tiles';

/** A stored annotation. `end` exceeds the contig length if it crosses the origin of a circular contig. */
export interface Annotation extends StrandedInterval {
  /** Increases in import order among the annotations of one type on one contig. */
  serial: number;
  type: string;
  accession: string;
  description: string;
  /** In percent, to two decimals. */
  identity?: number;
  /** The E-value text of the input, unchanged. */
  evalue?: string;
  /** The feature key in the input file, such as `CDS`; may be empty. */
  featureKey: string;
  /** In the syntax of GFF column 9; may be empty. */
  attributes: string;
}

export const isMatch = ({ evalue, identity }: Annotation): boolean => evalue !== undefined || identity !== undefined;

/** Whether `annotation` is the record that Bakta, NCBI and others write for an entire sequence. */
export function isContigRecord(annotation: Annotation, contig: Pick<Contig, 'name' | 'length'>): boolean {
  const { start, end, featureKey, accession } = annotation;
  if (/^(source|chromosome|(super)?contig|scaffold)$/.test(featureKey)) return true;
  if (start > 1 || end < contig.length || isMatch(annotation)) return false;
  // Format 1 did not store the key. Bakta names such a record after the contig; NCBI uses its range or ANONYMOUS.
  return featureKey === 'region' || [contig.name, `${contig.name}:1..${end}`, 'ANONYMOUS'].includes(accession);
}

export const TAB = 9;
export const LF = 10;
const CR = 13;
const SPACE = 32;
const ZERO = 48;
const MAX_NUMBER_FIELD_LENGTH = 12;

/**
 * Encodes `annotation` directly as bytes. Allocating a string per line doubles the import time through garbage
 * collection.
 */
export function writeAnnotationLine(line: ByteWriter, annotation: Omit<Annotation, 'type' | 'serial'>): void {
  const { accession, description, identity } = annotation;
  writeNumberField(line, annotation.start);
  writeNumberField(line, annotation.end);
  writeTextField(line, toStrandSign(annotation.strand));
  writeTextField(line, accession);
  writeTextField(line, description === accession ? '' : description);
  if (identity === undefined) writeTextField(line, '');
  else writeNumberField(line, toFixedPoint(identity, PERCENT_DECIMALS));
  writeTextField(line, annotation.evalue ?? '');
  writeTextField(line, annotation.featureKey);
  writeTextField(line, annotation.attributes);
  line.buffer[line.length - 1] = LF;
}

/**
 * Writes the non-negative integer `value` in decimal, followed by a tab. Also used for the serial number that starts a
 * line.
 */
export function writeNumberField(line: ByteWriter, value: number): void {
  line.reserveCapacity(MAX_NUMBER_FIELD_LENGTH);
  for (let limit = 10; limit <= value; limit *= 10) line.length++;
  let offset = line.length++;
  for (let rest = value; ; offset--) {
    line.buffer[offset] = ZERO + (rest % 10);
    rest = (rest / 10) | 0;
    if (!rest) break;
  }
  line.buffer[line.length++] = TAB;
}

/** Writes `text` as UTF-8, followed by a tab. Tabs and line breaks in `text` are replaced by spaces. */
function writeTextField(line: ByteWriter, text: string): void {
  line.reserveCapacity(3 * text.length + 1);
  const { buffer } = line;
  let offset = line.length;
  let allBits = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    allBits |= code;
    buffer[offset++] = code === TAB || code === LF || code === CR ? SPACE : code;
  }
  if (allBits > 127) offset = line.length + buffer.write(text.replace(/[\t\n\r]/g, ' '), line.length);
  buffer[offset] = TAB;
  line.length = offset + 1;
}

/** Encodes the annotations of one type on one contig, which must be in import order. */
export function encodeAnnotationTiles(annotations: Annotation[], contigLength: number): Tiles {
  const writers: ByteWriter[] = [];
  for (const annotation of annotations) {
    const tileIndex = getAnnotationTileIndex(annotation, contigLength);
    writers[tileIndex] ??= new ByteWriter();
    writeNumberField(writers[tileIndex], annotation.serial);
    writeAnnotationLine(writers[tileIndex], annotation);
  }
  return writers.map(({ written }) => written);
}

/** Returns the annotations of `tiles` in import order. */
export function decodeAnnotationTiles(tiles: Tiles, type: string): Annotation[] {
  const annotations: Annotation[] = [];
  for (const tile of tiles) if (tile) parseLines(tile.toString(), type, annotations);
  return tiles.length > 1 ? annotations.sort((a, b) => a.serial - b.serial) : annotations;
}

/** Parses a format 1 block, whose lines lack the serial number, feature key and attributes. */
export function parseFormat1Block(block: Buffer, type: string): Annotation[] {
  const lines = block.toString().split('\n').slice(0, -1);
  return parseLines(lines.map((line, serial) => `${serial}\t${line}\t\t\n`).join(''), type, []);
}

function parseLines(text: string, type: string, annotations: Annotation[]): Annotation[] {
  for (const fields = new FieldReader(text); fields.hasMore;) {
    const serial = fields.readNumber() ?? 0;
    const start = fields.readNumber() ?? 0;
    const end = fields.readNumber() ?? 0;
    const strand = parseStrandSign(fields.readText());
    const accession = fields.readText();
    const description = fields.readText() || accession;
    const hundredths = fields.readNumber();
    const identity = hundredths && hundredths / 100;
    const evalue = fields.readText() || undefined;
    const featureKey = fields.readText();
    const attributes = fields.readText('\n');
    annotations.push({
      serial,
      start,
      end,
      strand,
      type,
      accession,
      description,
      identity,
      evalue,
      featureKey,
      attributes,
    });
  }
  return annotations;
}

/** Sequential field reader, three times as fast as splitting each line. */
class FieldReader {
  private offset = 0;

  constructor(private readonly lines: string) {}

  get hasMore(): boolean {
    return this.offset < this.lines.length;
  }

  readNumber(): number | undefined {
    const { lines, offset: start } = this;
    let value = 0;
    for (let code = lines.charCodeAt(this.offset++); code >= ZERO; code = lines.charCodeAt(this.offset++))
      value = 10 * value + code - ZERO;
    return this.offset > start + 1 ? value : undefined;
  }

  readText(separator = '\t'): string {
    const start = this.offset;
    this.offset = this.lines.indexOf(separator, start) + 1 || this.lines.length + 1;
    return this.lines.slice(start, this.offset - 1);
  }
}
