import { type Bytes, joinBytes, toBytes, toText } from '../platform/bytes';

/** The output target of a format writer. `data` is consumed during the call, so the writer may reuse its buffer. */
export interface Sink {
  write(data: string | Uint8Array): void;
}

export function writeLines(sink: Sink, lines: Iterable<string>): void {
  for (const line of lines) sink.write(`${line}\n`);
}

/** Captures the output of `write` as a string: `writeToString((sink) => writeBook(sink, title, pieces))`. */
export function writeToString(write: (sink: Sink) => void): string {
  const parts: Bytes[] = [];
  write({ write: (data) => parts.push(toBytes(data)) });
  return toText(joinBytes(parts));
}

/** Escapes `text` for LaTeX's `verbatim` environment, in which only the closing command is unsafe. */
export const escapeLatexVerbatim = (text: string): string => text.replaceAll('\\end{verbatim}', '\\end {verbatim}');
