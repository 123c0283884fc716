/** Copies a VCF file, adding rivar's findings to the INFO column. */

import { toStrandSign } from '../../core/interval/strand';
import { type AlleleResult, computeBitsChange, type Finding } from '../../core/variants/findings';
import type { LocatedAllele } from '../../core/variants/located-allele';
import { classifyEffect } from '../../core/variants/site-change';
import { formatFixed } from '../../io/numbers';
import type { Sink } from '../../io/sink';
import type { TextReader } from '../../io/text-reader';
import { isVcfHeader, splitVcfLine } from '../vcf/reader';
import type { Column } from './columns';

const INFO_KEY = 'RIVAR';
const FIELDS = ['alt', 'matrix', 'strand', 'site', 'ref_bits', 'alt_bits', 'change', 'effect'];
const UNSCORED_VALUES = ['', '', '', '', '', '', 'unscored'];
const COLUMNS = ['#CHROM', 'POS', 'ID', 'REF', 'ALT', 'QUAL', 'FILTER', 'INFO'];
const INFO_INDEX = COLUMNS.indexOf('INFO');

const escapeInfoValue = (name: string): string =>
  name.replace(/[\s%,;=|]/g, (character) => encodeURIComponent(character));

function listSiteValues(finding: Finding): string[] {
  const bits = [finding.ref.bits, finding.alt.bits, computeBitsChange(finding)].map((value) =>
    formatFixed(value, 0, 6),
  );
  const strand = toStrandSign(finding[finding.anchorAllele].strand);
  return [finding.matrix.name, strand, `${finding.site}`, ...bits, classifyEffect(finding)];
}

/** `finding` is undefined for an unscored allele. A combination is not among the record's alleles, so it is spelled out. */
function formatInfoEntry(columns: readonly Column[], allele: LocatedAllele, finding?: Finding): string {
  const { position, ref, alt } = allele.variant;
  const values = [
    allele.combination ? `${position}:${ref}>${alt}` : alt,
    ...(finding ? listSiteValues(finding) : UNSCORED_VALUES),
    ...columns.map(({ formatValue }) => formatValue(allele, finding) ?? ''),
  ];
  return values.map(escapeInfoValue).join('|');
}

/** Sets the RIVAR key of the line's INFO column to `entries`, replacing any value from a previous run. */
function replaceInfoEntries(line: string, entries: string[]): string {
  const cells = line.includes('\t') ? line.split('\t') : splitVcfLine(line);
  while (cells.length <= INFO_INDEX) cells.push('.');
  const others = cells[INFO_INDEX]
    .split(';')
    .filter((item) => item && item !== '.' && !item.startsWith(`${INFO_KEY}=`));
  cells[INFO_INDEX] = [...others, ...(entries.length ? [`${INFO_KEY}=${entries.join(',')}`] : [])].join(';') || '.';
  return cells.join('\t');
}

/** Copies the header, adding the `##fileformat` and `#CHROM` lines if they are missing. */
function copyHeader(source: TextReader, sink: Sink, columns: readonly Column[]): void {
  const fields = [...FIELDS, ...columns.map(({ header }) => header)].join('|');
  const declaration = `##INFO=<ID=${INFO_KEY},Number=.,Type=String,Description="Binding sites, by individual information. Format: ${fields}">`;
  const lines: string[] = [];
  while (isVcfHeader(source.skipBlankLines() ?? '')) lines.push(source.nextLine() as string);
  const metaLines = lines.filter((line) => line.startsWith('##') && !line.startsWith(`##INFO=<ID=${INFO_KEY},`));
  if (!metaLines[0]?.startsWith('##fileformat')) metaLines.unshift('##fileformat=VCFv4.2');
  const samples = splitVcfLine(lines.find((line) => /^\W*CHROM/.test(line)) ?? '').slice(COLUMNS.length);
  sink.write(`${[...metaLines, declaration, [...COLUMNS, ...samples].join('\t')].join('\n')}\n`);
}

/** `source` is a second reader of the input VCF, positioned at its start. `results` must be in input order. */
export function writeAnnotatedVcf(
  sink: Sink,
  source: TextReader,
  results: Iterable<AlleleResult>,
  columns: readonly Column[],
): void {
  copyHeader(source, sink, columns);
  let entries: string[] = [];
  let entriesLine = 0;
  function copyLinesThrough(lineNumber: number): void {
    while (source.lineNumber < lineNumber) {
      const line = source.nextLine();
      if (line === undefined) return;
      if (line.trim() && !isVcfHeader(line))
        sink.write(`${replaceInfoEntries(line, source.lineNumber === entriesLine ? entries : [])}\n`);
    }
  }
  for (const { allele, findings, isUnscored } of results) {
    const { lineNumber } = allele.variant;
    if (lineNumber !== entriesLine) {
      copyLinesThrough(lineNumber - 1);
      [entries, entriesLine] = [[], lineNumber];
    }
    for (const finding of findings) entries.push(formatInfoEntry(columns, allele, finding));
    if (isUnscored) entries.push(formatInfoEntry(columns, allele));
  }
  copyLinesThrough(Infinity);
}
