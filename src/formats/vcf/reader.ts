/** Reads the alleles of a VCF file. */

import { InputError, quoteText } from '../../core/errors';
import type { Variant } from '../../core/variants/variant';
import { rejectOtherFormats } from '../../io/known-formats';
import { parseInteger } from '../../io/numbers';
import { describeFound, splitFields, type TextReader } from '../../io/text-reader';
import { FORMAT_INDEX, GenotypeParser } from './genotypes';

/** Fast path for CHROM, POS, ID, REF and ALT of a tab-separated, single-allele line; faster than `split`. */
const SIMPLE_LINE = /^([^\s#"]+)\t(\d{1,15})\t([^\s"]+)\t([ACGTN]+)\t([ACGTN]+)(?![^\t])/;
const BASES = /^[ACGTUNRYKMSWBDHV]+$/i;
/** A symbolic allele or a breakend. */
const NON_SEQUENCE_ALLELE = /^(<[^"]*>|[\w.]*[[\]][^"]*|\.[A-Z]+|[A-Z]+\.)$/i;
const INFO_INDEX = 7;
const ALT_INDEX = 4;
const EXPECTED_FORMAT =
  'VCF, whose columns start with CHROM, POS, ID, REF and ALT, or a table whose header names those';

/** Splits a line on tabs, or on whitespace if it has none, and strips the quotes that spreadsheets add. */
export function splitVcfLine(line: string): string[] {
  const cells = line.includes('\t') ? line.split('\t') : splitFields(line);
  return cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
}

export const isVcfHeader = (line: string): boolean => /^\s*("?#|"?CHROM"?\s)/.test(line);

export const isAlleleSequence = (allele: string): boolean => BASES.test(allele);
export const isNonSequenceAllele = (allele: string): boolean => NON_SEQUENCE_ALLELE.test(allele);

/** Counts the columns from `offset` on, the first of which may be partial. */
function countColumns(line: string, offset = 0): number {
  let count = 1;
  for (let index = line.indexOf('\t', offset); index >= 0; index = line.indexOf('\t', index + 1)) count++;
  return count > 1 || offset ? count : splitFields(line).length;
}

/** Returns the last base that the `<DEL>` at `altIndex` removes, or undefined if INFO does not give a valid one. */
function findDeletionEnd(info: string, position: number, altIndex: number, altCount: number): number | undefined {
  const [end, lengths] = [/(?:^|;)END=([^;]*)/, /(?:^|;)SVLEN=([^;]*)/].map((pattern) => pattern.exec(info)?.[1] ?? '');
  const length = parseInteger(lengths.split(',')[altIndex] ?? '');
  const candidates = [parseInteger(end), length && position + Math.abs(length)];
  // With several ALT alleles, END is that of the longest.
  return (altCount > 1 ? candidates.reverse() : candidates).find((candidate) => candidate && candidate > position);
}

/**
 * Calls `onVariant` for each ALT allele except `*` and `.`, and returns the sample names. Sample columns are parsed only
 * with `readsGenotypes`.
 */
export function readVcf(reader: TextReader, onVariant: (variant: Variant) => void, readsGenotypes = false): string[] {
  if (reader.skipBlankLines() === undefined) reader.fail(`the file is empty; expected ${EXPECTED_FORMAT}`, 0);
  rejectOtherFormats(reader, EXPECTED_FORMAT, ['VCF']);
  const genotypes = readsGenotypes ? new GenotypeParser(reader) : undefined;
  let header: string[] = [];
  function checkCompleteness(line: string, columnCount: number): void {
    if (columnCount < header.length)
      reader.fail(`the record is truncated: found ${columnCount} columns; expected ${header.length}, as in the header`);
    if (columnCount > FORMAT_INDEX + 1 && /\s[\d.]+[/|]$/.test(line.slice(-8)))
      reader.fail('the record is truncated within a genotype; expected an allele after the separator');
    if (
      genotypes &&
      columnCount > header.length &&
      splitVcfLine(line)
        .slice(Math.max(header.length, FORMAT_INDEX + 1))
        .some(Boolean)
    )
      reader.fail(`found ${columnCount} columns; expected a #CHROM line that names each sample`);
  }
  function readRecord(line: string): void {
    // Split only the fixed columns if possible, because a line may have thousands of samples.
    const cells = splitVcfLine(genotypes ? line : line.split('\t', INFO_INDEX + 1).join('\t'));
    const [sequence, positionCell, id, ref, altCell] = cells;
    if (!altCell) reader.fail(`${describeFound(line)}; expected ${EXPECTED_FORMAT}`);
    const position = reader.integer(positionCell, 'POS');
    if (!BASES.test(ref)) reader.fail(`${describeFound(ref)}; expected the bases of REF`);
    const alts = altCell.split(',');
    const calls = genotypes?.parseCalls(cells, alts.length);
    for (const [i, alt] of alts.entries()) {
      if (alt === '*' || alt === '.') continue;
      if (!BASES.test(alt) && !NON_SEQUENCE_ALLELE.test(alt))
        reader.fail(`${describeFound(alt)}; expected the bases of ALT, starting with the base before any deletion`);
      const deletionEnd = /^<DEL[:>]/i.test(alt)
        ? findDeletionEnd(cells[INFO_INDEX] ?? '', position, i, alts.length)
        : undefined;
      onVariant({
        sequence,
        position,
        id: id || '.',
        ref,
        alt,
        lineNumber: reader.lineNumber,
        deletionEnd,
        calls: calls?.[i],
      });
    }
  }
  for (let line = reader.nextLine(); line !== undefined; line = reader.nextLine()) {
    const match = genotypes ? null : SIMPLE_LINE.exec(line);
    if (!match && (!line.trim() || isVcfHeader(line))) {
      if (!/^\W*CHROM/.test(line)) continue;
      const previousSamples = header.length ? header.slice(FORMAT_INDEX + 1).join() : undefined;
      header = splitVcfLine(line).filter(Boolean);
      if (genotypes && previousSamples !== undefined && previousSamples !== header.slice(FORMAT_INDEX + 1).join())
        reader.fail('this #CHROM line names other samples than the first; expected one list of samples');
      continue;
    }
    checkCompleteness(line, match ? ALT_INDEX + countColumns(line, match[0].length - 1) : countColumns(line));
    if (!match) readRecord(line);
    else
      onVariant({
        sequence: match[1],
        position: Number(match[2]),
        id: match[3],
        ref: match[4],
        alt: match[5],
        lineNumber: reader.lineNumber,
      });
  }
  return header.slice(FORMAT_INDEX + 1);
}

/** A sequence name, which may contain separators, then a position, REF and ALT. */
const VARIANT_SPELLING = /^(\S+)[-:_ ](?:g\.)?(\d[\d,]*)[-:_ ]?([A-Z]+)[-:_>/ ]([A-Z,]+)$/i;

/** Converts `chr1:100:G:A`, `chr1-100-G-A`, `chr1:100G>A` or `chr1:g.100G>A` to a VCF line. */
export function toVcfLine(variant: string): string {
  const [, sequence, position = '', ref, alt] = VARIANT_SPELLING.exec(variant.trim()) ?? [];
  const coordinate = parseInteger(position.replaceAll(',', ''));
  if (coordinate === undefined || ![ref, ...alt.split(',')].every(isAlleleSequence))
    throw new InputError(`found ${quoteText(variant)}; expected SEQUENCE:POSITION:REF:ALT, such as chr11:5226929:C:T`);
  return `${sequence}\t${coordinate}\t.\t${ref}\t${alt}\t.\t.\t.\n`;
}
