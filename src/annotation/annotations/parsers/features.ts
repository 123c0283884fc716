import { createStrandedInterval } from '../../../core/interval/interval';
import { readFeatureEntries } from '../../../formats/delila/features/reader';
import { getShapeExtent } from '../../../formats/delila/features/record';
import type { ContigRecord } from '../../../formats/farao/records';
import { readProdigalGenes } from '../../../formats/fasta/prodigal';
import { readFasta } from '../../../formats/fasta/records';
import { roundHalfUp } from '../../../io/numbers';
import type { TextReader } from '../../../io/text-reader';
import { getProteinContig } from '../proteins';
import type { ParserContext } from './context';

export function* parsePredictedGenes(reader: TextReader): Generator<ContigRecord> {
  for (const gene of readProdigalGenes(reader)) {
    yield { contig: getProteinContig(gene.name), description: 'Predicted gene', ...gene };
  }
}

export function* parseFastaAnnotations(reader: TextReader): Generator<ContigRecord> {
  for (const { name, letters, lineNumber } of readFasta(reader)) {
    if (letters)
      yield { contig: name, ...createStrandedInterval(1, letters.length), name, description: letters, lineNumber };
  }
}

/**
 * Parses a Delila feature file. Offsets are relative to the feature's coordinate, in the direction of its orientation.
 */
export function* parseDelilaFeatures(reader: TextReader, { warn }: ParserContext): Generator<ContigRecord> {
  for (const entry of readFeatureEntries(reader, warn)) {
    if (entry.kind !== 'feature') continue;
    const { piece, coordinate, orientation, name, text, definition, lineNumber } = entry.feature;
    const { from, to } = getShapeExtent(definition);
    const { start, end } = createStrandedInterval(
      roundHalfUp(coordinate + orientation * from),
      roundHalfUp(coordinate + orientation * to),
    );
    const description = `${name} ${text.trim()}`.trim();
    // A site's matrix may extend past either end of the contig; clamp the start to 1.
    const span = { start: end < 1 ? start : Math.max(1, start), end };
    yield { contig: piece, ...span, strand: orientation > 0 ? 1 : -1, name, description, lineNumber };
  }
}
