/**
 * Reads tabular output of BLAST (`-outfmt 6` or `7`), BLAT, DIAMOND and MMseqs2, with the 12 standard columns or a
 * header.
 */

import { splitFields, type TextReader } from '../../io/text-reader';
import { FieldScanner } from '../farao/field-scanner';
import { parseIdentityField, requireFieldCount, splitTabFields, validateEvalueField } from '../farao/fields';
import { parseFastaHeader } from '../fasta/syntax';
import { type Column, type Columns, getColumnKeyword, parseColumnHeaders, STANDARD_COLUMNS } from './columns';

export interface BlastHit {
  query: string;
  /** From the `# Query:` line of `-outfmt 7`; otherwise empty. */
  queryDescription: string;
  /** Number of `# Query:` lines read so far. */
  queryCount: number;
  subject: string;
  /** In percent. */
  identity: number | undefined;
  queryFrom: number;
  queryTo: number;
  subjectFrom: number;
  subjectTo: number;
  evalue: string | undefined;
  score: number | undefined;
  queryLength?: number;
  subjectLength?: number;
  /** In percent, if a column states it. */
  subjectCoverage?: number;
  subjectTitle?: string;
}

/** Returns the percentage of a sequence of `length` that the range `from`-`to` covers, in either direction. */
export const computeCoverage = (from: number, to: number, length: number | undefined): number | undefined =>
  length ? (100 * (Math.abs(to - from) + 1)) / length : undefined;

const CANONICAL_EVALUE = /^\d{1,9}(?:\.\d+)?(?:e-\d+)?$/;
const REQUIRED_COLUMNS: Column[] = ['query', 'subject', 'queryFrom', 'queryTo', 'subjectFrom', 'subjectTo'];

export function* readBlastTable(reader: TextReader, log: (message: string) => void = () => {}): Generator<BlastHit> {
  const parser = new BlastTableParser(reader, log);
  for (const scanner = new FieldScanner(reader); scanner.nextLine();) {
    const hit = parser.parseCanonicalLine(scanner) ?? parser.parseGeneralLine(scanner.line);
    if (hit) yield hit;
  }
}

class BlastTableParser {
  private columns = STANDARD_COLUMNS;
  private columnCount = 12;
  private fieldsLine = '';
  private query = { name: '', description: '' };
  private queryCount = 0;
  private hasFractions = false;

  constructor(
    private readonly reader: TextReader,
    private readonly log: (message: string) => void,
  ) {}

  /**
   * Fast path for a line in BLAST's own formatting. Returns undefined for any other, or if the identity is below 10 and
   * so may be a fraction.
   */
  parseCanonicalLine(scanner: FieldScanner): BlastHit | undefined {
    const query = scanner.readWord();
    if (this.columns !== STANDARD_COLUMNS || query[0] === '#' || query[0] === '"') return undefined;
    const subject = scanner.readWord();
    const identity = scanner.readDecimal();
    // Skip the length, mismatch and gap columns.
    for (let skipped = 0; skipped < 3; skipped++) scanner.readInteger();
    const hit = {
      query,
      queryDescription: this.getQueryDescription(query),
      queryCount: this.queryCount,
      subject,
      identity,
      queryFrom: scanner.readInteger(),
      queryTo: scanner.readInteger(),
      subjectFrom: scanner.readInteger(),
      subjectTo: scanner.readInteger(),
      evalue: scanner.readWord(),
      score: scanner.readDecimal(),
    };
    return scanner.isCanonical && identity >= 10 && identity <= 100 && CANONICAL_EVALUE.test(hit.evalue)
      ? hit
      : undefined;
  }

  parseGeneralLine(line: string): BlastHit | undefined {
    if (!line.trim() || line.startsWith('Search has CONVERGED')) return undefined;
    if (line.startsWith('# Query:')) {
      this.query = parseFastaHeader(`>${line.slice('# Query:'.length)}`);
      this.queryCount++;
    } else if (line.startsWith('# Fields:') && line !== this.fieldsLine) {
      this.fieldsLine = line;
      this.applyHeaders(line.slice('# Fields:'.length).split(','));
    }
    const text = line.replace(/^#\s*/, '');
    const row = text.includes('\t') ? splitTabFields(text) : splitFields(text);
    const isHeader = row.some((cell) => /^q\.? ?start$/i.test(cell));
    if (isHeader && (line[0] !== '#' || text.includes('\t'))) this.applyHeaders(row);
    if (isHeader || line[0] === '#') return undefined;
    // DIAMOND's --unal writes a line for a query without a hit.
    return row[this.columns.subject as number] === '*' ? undefined : this.parseRow(row);
  }

  private applyHeaders(headers: string[]): void {
    const columns = parseColumnHeaders(headers);
    const missing = REQUIRED_COLUMNS.filter((column) => columns[column] === undefined).map(getColumnKeyword);
    if (missing.length) this.reader.fail(`the table lacks ${missing.join(', ')}; expected the columns of -outfmt 6`);
    const isStandard = JSON.stringify(columns) === JSON.stringify(STANDARD_COLUMNS);
    this.columns = isStandard ? STANDARD_COLUMNS : columns;
    this.columnCount = Math.max(...Object.values(columns)) + 1;
  }

  private parseRow(row: string[]): BlastHit {
    const { reader, columns, columnCount } = this;
    const isStandard = columns === STANDARD_COLUMNS;
    requireFieldCount(
      reader,
      row,
      columnCount,
      isStandard ? "the 12 columns of BLAST's -outfmt 6" : `${columnCount}, as in the header`,
    );
    const readColumn = <T>(column: keyof Columns, parse: (field: string) => T): T | undefined =>
      columns[column] === undefined ? undefined : parse(row[columns[column]]);
    const readInteger = (column: Column) =>
      readColumn(column, (field) => reader.integer(field, `the column ${getColumnKeyword(column)}`));
    const query = row[columns.query as number];
    const subject = row[columns.subject as number];
    const declaredIdentity = readColumn('identity', (field) => parseIdentityField(reader, field));
    const fraction = readColumn('fraction', (field) => parseIdentityField(reader, field));
    return {
      query,
      queryDescription: this.getQueryDescription(query),
      queryCount: this.queryCount,
      subject,
      identity: this.toPercent(
        declaredIdentity ?? fraction,
        declaredIdentity === undefined,
        readInteger('length'),
        readInteger('mismatches'),
      ),
      queryFrom: readInteger('queryFrom') as number,
      queryTo: readInteger('queryTo') as number,
      subjectFrom: readInteger('subjectFrom') as number,
      subjectTo: readInteger('subjectTo') as number,
      evalue: readColumn('evalue', (field) => validateEvalueField(reader, field)),
      score: readColumn('score', (field) => reader.real(field, 'a bit score')),
      queryLength: readInteger('queryLength'),
      subjectLength: readInteger('subjectLength'),
      subjectCoverage:
        readColumn('subjectCoverage', (field) => reader.real(field, 'a percent coverage')) ??
        readColumn('subjectFraction', (field) => 100 * reader.real(field, 'a covered fraction')),
      subjectTitle: readColumn('subjectTitle', (title) =>
        title.startsWith(`${subject} `) ? title.slice(subject.length + 1) : title,
      ),
    };
  }

  /**
   * Converts MMseqs2's fractional identities. A value of at most 1 is a percentage only if 95% or more of the columns
   * mismatch.
   */
  private toPercent(
    value: number | undefined,
    isFractionColumn: boolean,
    length = 0,
    mismatchCount = 0,
  ): number | undefined {
    if (!value || value > 1 || !(isFractionColumn || mismatchCount < 0.95 * length)) return value;
    if (!this.hasFractions && !isFractionColumn) {
      this.log(`${this.reader.name}: took the identities for fractions, as their lengths and mismatches show`);
    }
    this.hasFractions = true;
    // Shift the decimal point in text, so that 0.97145 yields exactly the same double as 97.145.
    return Number(`${value.toFixed(12)}e2`);
  }

  private getQueryDescription(query: string): string {
    return query === this.query.name ? this.query.description : '';
  }
}
