/** Reads InterProScan's TSV, which has one row per match of a member database signature to a protein. */

import type { Interval } from '../../core/interval/interval';
import type { TextReader } from '../../io/text-reader';
import { readTabRecords, validateEvalueField } from '../farao/fields';
import { formatGffAttributes } from '../gff/writer';

export interface SignatureMatch {
  protein: string;
  residues: Interval;
  /** The member database, such as Pfam. */
  analysis: string;
  /** The signature's accession. */
  name: string;
  description: string | undefined;
  evalue: string | undefined;
  /** In the syntax of GFF column 9. */
  attributes: string;
}

/** These analyses report a score (higher is better) in the E-value column. */
const SCORE_ANALYSES = /^(ProSite[ _]?Profiles|Hamap)$/i;

export function* readInterproscan(reader: TextReader): Generator<SignatureMatch> {
  for (const fields of readTabRecords(reader, 11, "the 11 to 15 columns of InterProScan's TSV")) {
    const row = fields.map((field) => (field === '-' || !field ? undefined : field));
    const [protein, , , analysis, name] = fields;
    const [start, end] = [reader.integer(fields[6], 'the start'), reader.integer(fields[7], 'the stop')];
    if (start > end) reader.fail(`the match ${start}-${end} runs backwards; expected start <= stop`);
    const [score, entry, entryDescription, terms, pathways] = [row[8], row[11], row[12], row[13], row[14]];
    yield {
      protein,
      residues: { start, end },
      analysis,
      name,
      description: row[5] ?? entryDescription,
      evalue: score && !SCORE_ANALYSES.test(analysis) ? validateEvalueField(reader, score) : undefined,
      attributes: formatGffAttributes({
        analysis,
        [analysis.replaceAll(' ', '_')]: name,
        InterPro: entry,
        GO: terms?.match(/GO:\d+/g) ?? undefined,
        pathway: pathways?.split('|'),
      }),
    };
  }
}
