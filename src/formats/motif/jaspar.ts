/** Writes JASPAR matrices and reads JASPAR site lists. The readers in `tables/` parse JASPAR matrices. */

import { quoteText } from '../../core/errors';
import type { CountMatrix } from '../../core/motif/count-matrix';
import { type Sink, writeLines } from '../../io/sink';
import { describeFound, splitFields, type TextReader } from '../../io/text-reader';
import { parseFastaHeader } from '../fasta/syntax';
import { formatMatrixCount, formatMatrixId, normalizeCountMatrix } from './record';

/** Matches a header such as `>MA0004 ARNT 1`, then an uppercase site with unaligned lowercase flanks. */
export function looksLikeJasparSites(sample: string): boolean {
  return /^\s*>\s*MA\d{4}\S*\s+\S+\s+1\s*\n\s*[acgtn]*[ACGT]+[acgtn]*\s*\n/.test(sample);
}

export function* readJasparSites(reader: TextReader): Generator<CountMatrix> {
  const motifs = new Map<string, { description: string; counts: number[][] }>();
  while (reader.skipBlankLines() !== undefined) {
    const { name, description } = parseFastaHeader(reader.requireLine('a header'));
    let letters = '';
    while (/^\s*[^\s>]/.test(reader.skipBlankLines() ?? '')) letters += reader.requireLine('a site').trim();
    const site =
      /^[a-z]*([A-Z]+)[a-z]*$/.exec(letters)?.[1] ??
      reader.fail(`${describeFound(letters)}; expected an uppercase site`);
    const motif = motifs.get(name) ?? {
      description: splitFields(description)[0] ?? '',
      counts: Array.from(site, () => [0, 0, 0, 0]),
    };
    motifs.set(name, motif);
    if (site.length !== motif.counts.length)
      reader.fail(
        `the site ${quoteText(site)} has ${site.length} bases; expected ${motif.counts.length}, as the first has`,
      );
    motif.counts.forEach((row, i) => {
      if ('ACGT'.includes(site[i])) row['ACGT'.indexOf(site[i])]++;
    });
  }
  for (const [name, motif] of motifs)
    yield normalizeCountMatrix(reader, {
      name,
      ...motif,
      letters: 'ACGT',
      remark: "JASPAR's sites, counting only uppercase bases",
    });
}

export function writeJaspar(sink: Sink, matrices: Iterable<CountMatrix>): void {
  for (const matrix of matrices) {
    const formatRow = (i: number): string =>
      matrix.counts.map((counts) => formatMatrixCount(counts[i]).padStart(6)).join(' ');
    writeLines(sink, [
      `>${formatMatrixId(matrix)}\t${matrix.description || matrix.name}`,
      ...[...matrix.letters].map((letter, i) => `${letter}  [${formatRow(i)} ]`),
    ]);
  }
}
