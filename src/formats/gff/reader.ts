/** Tokenizes the feature lines of GFF 1 to 3 and GTF. */

import type { StrandedInterval } from '../../core/interval/interval';
import { parseStrandSign } from '../../core/interval/strand';
import { detectTextFormat } from '../../io/known-formats';
import type { TextReader } from '../../io/text-reader';
import { parseDigits, requireFieldCount, splitTabFields } from '../farao/fields';
import { findAttribute } from './attributes';

/** A feature line. `sequence`, `score` and `attributes` are the raw column text. */
export interface GffLine extends StrandedInterval {
  sequence: string;
  source: string;
  type: string;
  score: string;
  /** For a CDS, the number of bases before the first complete codon. */
  phase: number | undefined;
  attributes: string;
}

/** Whether get_annotations wrote `line`: its type is then `region`, and its source is the annotation type. */
export const isExportedLine = ({ type, attributes }: GffLine): boolean =>
  type === 'region' &&
  findAttribute(attributes, 'GC') !== undefined &&
  findAttribute(attributes, 'Length') !== undefined;

const GFF_LINE = /^(?:[^\t\n]*\t){3}-?\d+\t-?\d+\t[^\t\n]*\t[-+.?]\t[012.](?:\t|$)/m;

/** Whether `sample` is GFF, or has a GFF line below other text. */
export const containsGffLine = (sample: string): boolean => detectTextFormat(sample) === 'GFF' || GFF_LINE.test(sample);

/**
 * Fast path for a line that needs no trimming: one match validates and splits it, twice as fast as parsing by field.
 */
const CANONICAL_LINE = /^([^\s"#>]+)\t(\S+)\t(\S+)\t(\d{1,15})\t(\d{1,15})\t(\S+)\t(\S)\t(\S)\t([^\t]*)$/;
const PHASES: Record<string, number | undefined> = { 0: 0, 1: 1, 2: 2 };

export function* readGffLines(reader: TextReader, onComment?: (comment: string) => void): Generator<GffLine> {
  for (let line = reader.nextLine(); line !== undefined; line = reader.nextLine()) {
    if (line[0] === '>' || (line[0] === '#' && line.trimEnd() === '##FASTA')) return;
    if (line[0] === '#') onComment?.(line);
    if (line[0] === '#' || !line.trim()) continue;
    const match = CANONICAL_LINE.exec(line);
    const row = match ?? [
      line,
      ...requireFieldCount(reader, splitTabFields(line), 8, 'the 9 columns of GFF, separated by tabs'),
    ];
    const start = match ? parseDigits(row[4]) : reader.integer(row[4], 'the start');
    const end = match ? parseDigits(row[5]) : reader.integer(row[5], 'the end');
    if (start > end) reader.fail(`the range ${start}-${end} runs backwards; expected start <= end`);
    yield {
      sequence: row[1],
      source: row[2],
      type: row[3],
      start,
      end,
      score: row[6],
      strand: parseStrandSign(row[7]),
      phase: PHASES[row[8][0]],
      attributes: row[9] ?? '',
    };
  }
}

/** Returns the sequence length that `comment` declares: GFF 3's `##sequence-region` or Prodigal's `# Sequence Data`. */
export function parseDeclaredLength(comment: string): { sequence: string; length: number } | undefined {
  const [, sequence, length] = /^##sequence-region\s+(\S+)(?:\s.*?)?\s+1\s+(\d+)\s*$/.exec(comment) ?? [];
  if (sequence) return { sequence, length: Number(length) };
  const prodigal = /^# Sequence Data:.*\bseqlen=(\d+);seqhdr="([^\s"]+)/.exec(comment);
  return prodigal ? { sequence: prodigal[2], length: Number(prodigal[1]) } : undefined;
}
