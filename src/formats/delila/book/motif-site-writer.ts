/** Writes the sites of a discovered motif as aligned pieces, in FASTA or a book. */

import { type DiscoveredMotif, listCountedSites, type MotifSite } from '../../../core/discovery/motif';
import type { Strand } from '../../../core/interval/strand';
import { isRna } from '../../../core/motif/count-matrix';
import { type Bases, toLetters } from '../../../core/sequence/bases';
import { createLinearPlacement, type Piece, toPieceCoordinate } from '../../../core/sequence/piece';
import type { Sink } from '../../../io/sink';
import { createPieceFastaWriter } from './aligned-sequences';
import type { BookPiece } from './record';
import { formatBookTitleLine, writeBook } from './writer';

/** Returns the site as a piece in the coordinates of `source`. */
function createSitePiece<P extends Piece>(source: P, { start, strand, bases }: MotifSite): P {
  const ends = [start + 1, start + bases.length].map((index) => toPieceCoordinate(source, index));
  const [first, last] = strand > 0 ? ends : ends.reverse();
  return { ...source, circular: false, direction: (strand * source.direction) as Strand, first, last, bases };
}

export function writeSitesAsFasta(sink: Sink, motif: DiscoveredMotif, pieces: readonly Piece[]): void {
  const writePiece = createPieceFastaWriter(sink);
  const spellBases = (bases: Bases): string =>
    isRna(motif) ? toLetters(bases).replaceAll('t', 'u') : toLetters(bases);
  for (const site of listCountedSites(motif))
    writePiece(createSitePiece(pieces[site.sequence], site), spellBases(site.bases));
}

/** Each piece uses the positions of the motif's `ribl` as coordinates, so aligning the book needs no inst. */
export function writeSitesAsBook(sink: Sink, motif: DiscoveredMotif, pieces: readonly BookPiece[]): void {
  const placement = createLinearPlacement(motif.counts.length, motif.firstPosition);
  const sites = listCountedSites(motif).map((site, i): BookPiece => {
    const piece = createSitePiece(pieces[site.sequence], site);
    const fullName = `from ${piece.first} to ${piece.last}`;
    return { ...piece, ...placement, fullName, number: i + 1, notes: [`# ${i + 1}`] };
  });
  writeBook(sink, formatBookTitleLine(`sites of ${motif.consensus}`), sites);
}
