import { InputError } from '../../core/errors';
import { Source } from '../../formats/delila/inst/source';
import type { Library } from '../../formats/delila/library/library';
import { addLibrarySequence } from '../../formats/sequence/genome-library';
import { type Sink, writeToString } from '../../io/sink';
import type { ExtractedSites } from '../../librarian/sites/extraction';
import { type SiteBook, writeSiteInstructions } from '../../librarian/sites/instructions';
import { executeInstructions } from './execute-instructions';

/** Writes the listing of the sites' instructions. It contains no bases, so they run on zero-filled sequences. */
export function writeSiteListing(
  listing: Sink,
  listName: string,
  extractedSites: ExtractedSites,
  book: SiteBook,
): void {
  const instructions = writeToString((sink) => writeSiteInstructions(sink, extractedSites, book));
  const library: Library = { date: '', organisms: new Map() };
  const readZeroBases = (start: number, end: number) => new Uint8Array(end - start);
  for (const sequence of extractedSites.sequences.values())
    addLibrarySequence(library, sequence, { ...sequence, read: readZeroBases });
  const source = new Source(`the instructions for ${listName}`, instructions);
  const { failure } = executeInstructions(source, [library], { listing, book: { write() {} }, warn() {} });
  if (failure) throw new InputError(source.formatDiagnostic(failure.errors[0], 'error'));
}
