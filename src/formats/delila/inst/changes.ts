/** Parses and formats the change list after `with`, such as `a123c.d130,135.i140,141~acg`. */

import { BASE_LETTERS, toBases, toLetters } from '../../../core/sequence/bases';
import type { Change } from '../../../core/sequence/mutation';
import { parseInteger } from '../../../io/numbers';
import { describeFound } from '../../../io/text-reader';
import { Diagnostic, type DiagnosticKind } from './diagnostic';
import type { ParsedChange } from './syntax';

/** `start` is the offset of `word` in the instruction text. */
export function parseChanges(word: string, start: number): ParsedChange[] {
  return new ChangeParser(word, start).parseChangeList();
}

class ChangeParser {
  private offset = 0;

  constructor(
    private readonly word: string,
    private readonly start: number,
  ) {}

  parseChangeList(): ParsedChange[] {
    const changes: ParsedChange[] = [];
    for (;;) {
      const start = this.start + this.offset;
      const change = { ...this.parseChange(), start, end: this.start + this.offset };
      if (change.kind !== 'substitution' && change.from > change.to) {
        throw new Diagnostic(
          change.kind === 'deletion' ? 'reversedDeletion' : 'reversedInsertion',
          change,
          `${change.from} is above ${change.to}; expected the lower coordinate first`,
        );
      }
      changes.push(change);
      if (this.offset === this.word.length) return changes;
      if (this.accept(/\./y)) {
        if (/^\.?$/.test(this.word.charAt(this.offset))) this.fail('strayFullStop', 'a change after the full stop');
      } else if (change.kind === 'insertion')
        this.fail('badInsertedBase', 'a, c, g or t in lower case, or a full stop');
    }
  }

  private parseChange(): Change {
    const letter =
      this.accept(/[acgtACGTdi]/y) ?? this.fail('badChange', 'a change, such as a12c, d12,15 or i12,13acg');
    const from = this.parseCoordinate();
    if (letter !== 'd' && letter !== 'i') {
      const [before, after] = toBases(
        letter + (this.accept(/[acgt]/iy) ?? this.fail('badNewBase', 'the new base: a, c, g or t')),
      );
      return { kind: 'substitution', at: from, before, after };
    }
    if (!this.accept(/,/y)) this.fail('missingComma', 'a comma and a second coordinate');
    const to = this.parseCoordinate();
    if (letter === 'd') return { kind: 'deletion', from, to };
    const isReversed = this.accept(/~/y) !== undefined;
    return { kind: 'insertion', from, to, isReversed, bases: toBases(this.accept(/[acgt]*/y) ?? '') };
  }

  private parseCoordinate(): number {
    return parseInteger(this.accept(/[+-]?\d{1,15}(?!\d)/y) ?? '') ?? this.fail('missingCoordinate', 'a coordinate');
  }

  private accept(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const text = pattern.exec(this.word)?.[0];
    this.offset += text?.length ?? 0;
    return text;
  }

  private fail(kind: DiagnosticKind, expected: string): never {
    const start = this.start + this.offset;
    throw new Diagnostic(
      kind,
      { start, end: start + 1 },
      `${describeFound(this.word.slice(this.offset))}; expected ${expected}`,
    );
  }
}

/** Returns the instruction syntax of `change`, as used in a piece's name. */
export function formatChange(change: Change): string {
  if (change.kind === 'substitution') return `${BASE_LETTERS[change.before]}${change.at}${BASE_LETTERS[change.after]}`;
  if (change.kind === 'deletion') return `d${change.from},${change.to}`;
  return `i${change.from},${change.to}${change.isReversed ? '~' : ''}${toLetters(change.bases)}`;
}

/** Returns a description of `change`, as used in a piece's full name. */
export function describeChange(change: Change): string {
  if (change.kind === 'substitution')
    return `at ${change.at} ${BASE_LETTERS[change.before]}->${BASE_LETTERS[change.after]}`;
  if (change.kind === 'deletion') return `delete ${change.from} to ${change.to}`;
  const bases = `${change.isReversed ? '~' : ''}${toLetters(change.bases) || 'NOTHING'}`;
  return `insert ${bases} between ${change.from} and ${change.to}`;
}
