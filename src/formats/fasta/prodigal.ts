/** The FASTA headers of Prodigal's proteins and genes: `>contig_7 # 125 # 559 # -1 # ID=...`. */

import { quoteText } from '../../core/errors';
import type { StrandedInterval } from '../../core/interval/interval';
import type { TextReader } from '../../io/text-reader';
import { readFasta } from './records';

export const PRODIGAL_HEADER = "Prodigal's header, ID # START # END # STRAND";

export interface Gene extends StrandedInterval {
  name: string;
  lineNumber: number;
}

/**
 * Parses the coordinates in `description`, the header text after the ID. Returns undefined if they are absent or
 * invalid.
 */
export function parseGeneLocation(description: string): StrandedInterval | undefined {
  const [, start, end, strand] = /^#\s+(\d{1,15})\s+#\s+(\d{1,15})\s+#\s+(-?1)(\s|$)/.exec(description) ?? [];
  if (!strand || Number(start) > Number(end)) return undefined;
  return { start: Number(start), end: Number(end), strand: strand === '1' ? 1 : -1 };
}

export function* readProdigalGenes(reader: TextReader): Generator<Gene> {
  for (const { name, description, lineNumber } of readFasta(reader)) {
    const location = parseGeneLocation(description);
    if (!location) reader.fail(`${quoteText(name)} has no coordinates; expected ${PRODIGAL_HEADER}`, lineNumber);
    yield { name, lineNumber, ...location };
  }
}
