/** Reads KofamScan's `detail`, `detail-tsv`, `mapper` and `mapper-one-line` outputs. */

import { describeFound, splitFields, type TextReader } from '../../io/text-reader';
import { readRecordLine, validateEvalueField } from '../farao/fields';
import { formatGffAttributes } from '../gff/writer';

export interface KofamHit {
  protein: string;
  /** The K number. */
  name: string;
  /** Whether the score reaches the profile's threshold. The detail formats also list the hits that do not. */
  isAssigned: boolean;
  description?: string;
  evalue?: string;
  bitScore?: number;
  /** In the syntax of GFF column 9. */
  attributes: string;
}

const DETAIL_HEADER = /^\s*#\s*gene name\s+KO\s+thrshld/;
/** The threshold is empty or `-` for a profile that has none. */
const DETAIL_ROW = /^(\*?)\s*(\S+)\s+(K\d{5})\s+(?:(?:-|[\d.]+)\s+)?(-?[\d.]+)\s+(\d[\d.eE+-]*)(?:\s+(.*))?$/;
/** A row for a gene without any hit, from `--report-unannotated`. */
const UNANNOTATED_ROW = /^\s*\S+[\s"-]*$/;
const MAPPER_ROW = /^\S+(?:\tK\d{5})*\s*$/;

export function looksLikeKofamscan(sample: string): boolean {
  if (DETAIL_HEADER.test(sample) || /^\*\s+\S+\s+K\d{5}\s/.test(sample)) return true;
  const lines = sample.split('\n', 1000).slice(0, -1).filter(Boolean);
  return lines.every((line) => MAPPER_ROW.test(line)) && lines.some((line) => line.includes('\tK'));
}

export function* readKofamscan(reader: TextReader): Generator<KofamHit> {
  for (let line = readRecordLine(reader); line !== undefined; line = readRecordLine(reader)) {
    if (MAPPER_ROW.test(line)) {
      const [protein, ...names] = splitFields(line);
      for (const name of names) yield { protein, name, isAssigned: true, attributes: `KO=${name}` };
    } else if (!UNANNOTATED_ROW.test(line)) yield parseDetailRow(reader, line);
  }
}

function parseDetailRow(reader: TextReader, line: string): KofamHit {
  const [, mark, protein, name, score, evalue, definition = ''] =
    DETAIL_ROW.exec(line.trimEnd()) ??
    reader.fail(`${describeFound(line)}; expected KofamScan's gene, KO, threshold, score, E-value and definition`);
  const description = definition.replace(/^"(.*)"$/, '$1');
  return {
    protein,
    name,
    isAssigned: mark === '*',
    description,
    evalue: validateEvalueField(reader, evalue),
    bitScore: reader.real(score, 'a score'),
    attributes: formatGffAttributes({ KO: name, EC: /\[EC:([^\]]+)\]/.exec(description)?.[1].split(' ') }),
  };
}
