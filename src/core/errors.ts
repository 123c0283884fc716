/** An error in user input. Its one-line message is shown without a stack trace. */
export class InputError extends Error {}

/** Reports a non-fatal warning to the user. */
export type Warn = (message: string) => void;

/** Runs `action`, prefixing the message of any InputError with `context` (a file, line or piece). */
export function addErrorContext<T>(context: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${context}: ${error.message}`) : error;
  }
}

/** Quotes user input for a message: JSON-escaped and truncated to 40 characters. */
export function quoteText(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

/** Formats `count` with a singular or plural noun: `1 piece`, `2 pieces`. */
export function formatCount(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** Receives informational messages and warnings. */
export interface Reporter {
  log(message: string): void;
  warn: Warn;
}
