import { toStrandSign } from '../core/interval/strand';
import type { BookPiece } from '../formats/delila/book/record';
import type { Diagnostic } from '../formats/delila/inst/diagnostic';
import type { Source } from '../formats/delila/inst/source';
import type { SourceSpan } from '../formats/delila/inst/syntax';
import { formatDateTime } from '../io/clock';
import type { Sink } from '../io/sink';
import { VERSION } from './book-writer';

const MARGIN = ' '.repeat(9);

/** Writes the numbered instruction lines, with each statement's result or diagnostic below it. */
export class Listing {
  private offset = 0;
  private lineNumber = 0;

  constructor(
    private readonly sink: Sink,
    private readonly source: Source,
  ) {
    sink.write(`${VERSION}: listing of ${source.name}, ${formatDateTime()}\n\n`);
  }

  reportPiece(get: SourceSpan, number: number, { name, first, last, direction, bases }: BookPiece): void {
    this.writeNote(
      get,
      `piece #${number} ${name}: ${first} to ${last}, direction ${toStrandSign(direction)}, length ${bases.length}`,
    );
  }

  reportDiagnostic({ span, code, message }: Diagnostic, severity: 'error' | 'warning'): void {
    this.writeNote(span, `${severity.toUpperCase()} ${code}: ${message}`);
  }

  writeSummary(summary: string): void {
    this.echoSource(this.source.text.length);
    this.sink.write(`\n${summary}\n`);
  }

  private writeNote({ end }: SourceSpan, text: string): void {
    this.echoSource(end);
    this.sink.write(`${MARGIN}-> ${text}\n`);
  }

  private echoSource(end: number): void {
    const { text } = this.source;
    while (this.offset < end) {
      const next = text.indexOf('\n', this.offset) + 1 || text.length;
      this.sink.write(`${`${++this.lineNumber}  `.padStart(MARGIN.length)}${text.slice(this.offset, next)}`);
      this.offset = next;
    }
  }
}
