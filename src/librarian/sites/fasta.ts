import type { Range } from '../../core/interval/range';
import { toStrandSign } from '../../core/interval/strand';
import { BASE_LETTERS } from '../../core/sequence/bases';
import type { Sink } from '../../io/sink';
import type { ExtractedSite } from './extraction';
import { StrandWriter } from './strand-writer';

/**
 * Writes each site as a single-line record named by its location. Truncated sites are padded with `-` to `range`. A site
 * with its own range is not part of an alignment: it is not padded, and its name comes first.
 */
export function writeSiteFasta(sink: Sink, sites: Iterable<ExtractedSite>, range: Range): void {
  const writer = new StrandWriter(sink, BASE_LETTERS.toUpperCase());
  for (const { site, sequence, window, extent, offset } of sites) {
    const location = `${sequence.name}:${window.start}-${window.end}(${toStrandSign(site.direction)})`;
    const name = site.name.replace(/[\r\n]+/g, ' ');
    const { from, to } = site.range ? extent : range;
    writer.writeString(site.range && name ? `>${name} ${location}\n` : `>${location}${name && ` ${name}`}\n`);
    writer.writeString('-'.repeat(extent.from - from));
    writer.writeStrand(sequence.slab.view, offset, extent.to - extent.from + 1, site.direction);
    writer.writeString(`${'-'.repeat(to - extent.to)}\n`);
  }
  writer.flush();
}
