import type { Diagnostic } from './diagnostic';
import type { SourceSpan } from './syntax';

/** Maximum number of characters shown on each side of the caret. */
const MAX_CONTEXT_LENGTH = 60;

/** The text of an `inst` file, used to format diagnostics with a line number and an excerpt. */
export class Source {
  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  /**
   *     inst:4: found "form"; did you mean from? (error 2)
   *       get form 1 to 10;
   *           ^^^^
   */
  formatDiagnostic(diagnostic: Diagnostic, severity: 'error' | 'warning'): string {
    const [line, caret] = this.formatExcerpt(diagnostic.span);
    return `${this.name}:${this.getLineNumber(diagnostic.span.start)}: ${diagnostic.message} (${severity} ${diagnostic.code})\n  ${line}\n  ${caret}`;
  }

  private getLineNumber(offset: number): number {
    let number = 1;
    for (let index = this.text.indexOf('\n'); index >= 0 && index < offset; index = this.text.indexOf('\n', index + 1))
      number++;
    return number;
  }

  private formatExcerpt({ start, end }: SourceSpan): [line: string, caret: string] {
    const before = this.text.slice(Math.max(start - MAX_CONTEXT_LENGTH, 0), start).replace(/^.*\n/s, '');
    const after = this.text.slice(start, start + MAX_CONTEXT_LENGTH).replace(/\n.*/s, '');
    const prefix = before.length === MAX_CONTEXT_LENGTH ? `...${before}` : before;
    const line = `${prefix}${after}${after.length === MAX_CONTEXT_LENGTH ? '...' : ''}`.replace(/\p{Cc}/gu, ' ');
    return [line, ' '.repeat([...prefix].length) + '^'.repeat(Math.max(Math.min(end - start, after.length), 1))];
  }
}
