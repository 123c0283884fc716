import type { Reporter } from '../../../core/errors';
import type { ContigRecord } from '../../../formats/farao/records';
import type { TextReader } from '../../../io/text-reader';
import type { ContigFinder } from '../../store/contig-finder';
import type { GenesByName } from '../genes';

export interface ParserContext extends Reporter {
  finder: ContigFinder;
  /** The value of `-p`. */
  option?: string;
  /** The imported genes, for formats with protein coordinates. */
  genes?: GenesByName;
  openText(path: string): TextReader;
}

export type AnnotationParseFunction = (reader: TextReader, context: ParserContext) => Iterable<ContigRecord>;

/**
 * Fails if `declaredLength` differs from the stored length. Annotators renumber contigs, so equal names do not imply
 * equal sequences.
 */
export function checkContigLength(
  reader: TextReader,
  finder: ContigFinder,
  contig: string,
  declaredLength: number | undefined,
  lineNumber?: number,
): void {
  const errorMessage = declaredLength !== undefined && finder.validateLength(contig, declaredLength);
  if (errorMessage) reader.fail(`${errorMessage}; expected annotations of the same assembly`, lineNumber);
}
