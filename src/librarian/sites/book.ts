/** Fast path that writes directly, as bytes, the same book that the librarian makes from the sites' instructions. */

import { getIntervalLength } from '../../core/interval/interval';
import type { Organism } from '../../formats/delila/book/record';
import { formatExtentLines } from '../../formats/delila/book/writer';
import { formatDateTime } from '../../io/clock';
import type { Sink } from '../../io/sink';
import { toBytes } from '../../platform/bytes';
import { BookWriter } from '../book-writer';
import { type ExtractedSite, wrapPosition } from './extraction';
import { type SiteBook, sanitizeText } from './instructions';
import { StrandWriter } from './strand-writer';

const BASES_PER_LINE = 60;

export function writeSiteBook(sink: Sink, cuts: Iterable<ExtractedSite>, { title, range, coordinate }: SiteBook): void {
  const writer = new StrandWriter(sink);
  const bookWriter = new BookWriter(sink);
  bookWriter.writeTitle(sanitizeText(title), formatDateTime());
  const defaultKey = toBytes(formatKeyLines(formatExtentLines(false, 1, range.from, range.to).repeat(2)));
  let organism: Organism | undefined;
  let number = 0;
  for (const cut of cuts) {
    const { site, sequence, extent } = cut;
    if (sequence.organism !== organism) {
      organism = sequence.organism;
      writer.flush();
      bookWriter.writeOrganism(organism);
      bookWriter.writeChromosome(sequence.chromosome);
    }
    writer.writeString('piece\n* ');
    writer.writeString(sequence.pieceName);
    writer.writeString('\n* ');
    writer.writeString(sanitizeText(site.name));
    writer.writeString('\nnote\n* # ');
    writer.writeString(String(++number));
    if (coordinate === 'normal') writer.writeString(formatKeyLines(formatGenomeExtents(cut)));
    else if (extent.from === range.from && extent.to === range.to) writer.writeBytes(defaultKey);
    else writer.writeString(formatKeyLines(formatExtentLines(false, 1, extent.from, extent.to).repeat(2)));
    writeBases(writer, cut);
  }
  writer.flush();
  bookWriter.close();
}

/** Returns the text between a piece's number and its bases. */
const formatKeyLines = (extents: string): string => `\nnote\n* 1.00\n${extents}dna`;

function formatGenomeExtents({ site: { direction }, sequence, window }: ExtractedSite): string {
  const [low, high] = [window.start, wrapPosition(window.end, sequence)];
  const piece = direction > 0 ? formatExtentLines(false, 1, low, high) : formatExtentLines(false, -1, high, low);
  return formatExtentLines(sequence.circular, 1, 1, sequence.length) + piece;
}

function writeBases(writer: StrandWriter, { site: { direction }, sequence, window, offset }: ExtractedSite): void {
  const length = getIntervalLength(window);
  for (let writtenCount = 0; writtenCount < length; writtenCount += BASES_PER_LINE) {
    writer.writeString('\n* ');
    writer.writeStrand(
      sequence.slab.view,
      offset + direction * writtenCount,
      Math.min(BASES_PER_LINE, length - writtenCount),
      direction,
    );
  }
  writer.writeString('\ndna\npiece\n');
}
