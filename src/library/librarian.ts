import { executeInstructions } from '../analysis/books/execute-instructions';
import { InputError } from '../core/errors';
import type { BookPiece } from '../formats/delila/book/record';
import { Source } from '../formats/delila/inst/source';
import { Genome } from '../formats/sequence/genome-library';
import { writeToString } from '../io/sink';
import { type Content, getWarningHandler, toTextReader, type Warnings } from './arguments';
import { readBook } from './readers';

/** Executes Delila `instructions` on a `genome` in GenBank, EMBL or FASTA format, like `delila --genome`. */
export function cutPieces(instructions: Content, genome: Content, options: Warnings = {}): BookPiece[] {
  const [inst, warn] = [toTextReader(instructions), getWarningHandler(options)];
  const source = new Source(inst.name, inst.rest());
  const library = new Genome(toTextReader(genome), () => true);
  const text = writeToString((book) => {
    const { failure } = executeInstructions(source, [library], {
      book,
      warn: (warning) => warn(source.formatDiagnostic(warning, 'warning')),
    });
    if (failure) throw new InputError(source.formatDiagnostic(failure.errors[0], 'error'));
  });
  return [...readBook(text).pieces];
}
