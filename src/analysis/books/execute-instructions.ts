/** Runs delila's two passes: the syntax check, then the execution of the instructions. */

import { formatCount } from '../../core/errors';
import { checkInstructions, MAX_ERROR_COUNT } from '../../formats/delila/inst/check';
import type { Diagnostic } from '../../formats/delila/inst/diagnostic';
import { parseInstructions } from '../../formats/delila/inst/parser';
import type { Source } from '../../formats/delila/inst/source';
import type { Library } from '../../formats/delila/library/library';
import type { Sink } from '../../io/sink';
import { Librarian, type LibrarianOutputs } from '../../librarian/librarian';
import { Listing } from '../../librarian/listing';
import { Marks } from '../../librarian/marks';

export interface InstructionOutputs extends Pick<LibrarianOutputs, 'book' | 'format' | 'warn'> {
  listing?: Sink;
  /** Written only if the instructions mutate a piece. */
  marks?: Sink;
}

export interface InstructionFailure {
  pass: 1 | 2;
  errors: Diagnostic[];
}

export interface InstructionResult {
  pieceCount: number;
  baseCount: number;
  /** After a failure in pass 2, `book` contains the pieces that precede the error. */
  failure?: InstructionFailure;
}

export const formatPieceSummary = (pieceCount: number, baseCount: number): string =>
  `${formatCount(pieceCount, 'piece')}, ${formatCount(baseCount, 'base')}`;

export const formatHaltLine = (pass: 1 | 2): string => `halt: error in Delila pass ${pass}`;

export const formatErrorCount = ({ length }: Diagnostic[]): string =>
  `${length === MAX_ERROR_COUNT ? 'at least ' : ''}${formatCount(length, 'error')}`;

export function executeInstructions(
  source: Source,
  libraries: Library[],
  outputs: InstructionOutputs,
): InstructionResult {
  const listing = outputs.listing && new Listing(outputs.listing, source);
  const reportFailure = (pass: 1 | 2, errors: Diagnostic[]): InstructionFailure => {
    for (const error of errors) listing?.reportDiagnostic(error, 'error');
    listing?.writeSummary(`${formatHaltLine(pass)}: ${formatErrorCount(errors)}`);
    return { pass, errors };
  };
  const { errors, hasChanges } = checkInstructions(source.text);
  if (errors.length) return { pieceCount: 0, baseCount: 0, failure: reportFailure(1, errors) };
  const librarian = new Librarian(libraries, {
    book: outputs.book,
    format: outputs.format,
    listing,
    marks: hasChanges && outputs.marks ? new Marks(outputs.marks) : undefined,
    warn(diagnostic) {
      listing?.reportDiagnostic(diagnostic, 'warning');
      outputs.warn(diagnostic);
    },
  });
  const error = librarian.executeStatements(parseInstructions(source.text));
  const { pieceCount, baseCount } = librarian.writer;
  if (error) return { pieceCount, baseCount, failure: reportFailure(2, [error]) };
  listing?.writeSummary(formatPieceSummary(pieceCount, baseCount));
  return { pieceCount, baseCount };
}
