import type { Sink } from '../../../io/sink';
import { UNKNOWN_LETTER } from '../book/record';

const UNAMBIGUOUS_LINE = /^[ acgt]*$/;
const SPACE = 32;

function countLetters(line: string): number {
  let count = 0;
  for (let i = 0; i < line.length; i++) if (line.charCodeAt(i) !== SPACE) count++;
  return count;
}

/** Replaces letters other than a, c, g, t and u with N, or `a` if `isClassic`, and records each replaced run. */
export class Replacements {
  count = 0;
  private readonly substitute: string;

  constructor(
    private readonly changes: Sink,
    private readonly header: string,
    private readonly isClassic: boolean,
  ) {
    this.substitute = isClassic ? 'a' : UNKNOWN_LETTER;
  }

  /** Writes one entry's `lines` to `book` as data lines, and returns the base count. */
  copySequence(name: string, lines: Iterable<string>, book: Sink): number {
    let position = 0;
    let runStart = 0;
    for (const raw of lines) {
      let line = raw.toLowerCase();
      if (!runStart && UNAMBIGUOUS_LINE.test(line)) position += countLetters(line);
      else {
        line = line.replace(/[^ a-z]+/g, '');
        for (const letter of line.replaceAll(' ', '')) {
          position++;
          if (!'acgtu'.includes(letter)) {
            runStart ||= position;
          } else if (runStart) {
            this.recordRun(name, runStart, position, position - runStart);
            runStart = 0;
          }
        }
        line = line.replaceAll('u', 't').replace(/[^ acgt]/g, this.substitute);
      }
      book.write(`* ${line}\n`);
    }
    if (runStart) this.recordRun(name, runStart, position, position - runStart + 1);
    return position;
  }

  /**
   * Writes a run as a lister feature. `classicEnd` is the position of the next valid base, or of the last base if none
   * follows.
   */
  private recordRun(name: string, start: number, classicEnd: number, length: number): void {
    if (!this.count) this.changes.write(`${this.header}\n`);
    this.count += length;
    const end = this.isClassic ? classicEnd : start + length - 1;
    const lastOffset = end - start - Number(this.isClassic);
    const label = `"unknown:${start}-${end}"`;
    this.changes.write(`define ${label} "?" "[]" "[]" 0 ${lastOffset}\n@ ${name} ${start}.0 +1 ${label} ""\n`);
  }
}
