import type { Messages } from './program';
import { exitIfOrphaned } from './supervisor';
import { isTerminal, STDERR, STDOUT, tryToWrite } from './system';

const PROGRESS_INTERVAL_MS = 100;
/** Runs shorter than this show no progress line. */
const PROGRESS_DELAY_MS = 300;
const CLEAR_LINE = '\r\x1b[K';

export class Console implements Messages {
  isQuiet = false;
  /** Whether messages may go to standard output, because no data is written there. */
  ownsStandardOutput = false;
  private nextProgressAt = Date.now() + PROGRESS_DELAY_MS;
  private isProgressShown = false;

  constructor(private readonly program: string) {}

  log = (message: string): void => {
    if (this.isQuiet) return;
    this.endProgress();
    tryToWrite(this.ownsStandardOutput ? STDOUT : STDERR, `${message}\n`);
  };

  warn = (message: string): void => this.logError(`warning: ${message}`);

  showProgress = (message: string): void => {
    exitIfOrphaned();
    if (this.isQuiet || Date.now() < this.nextProgressAt) return;
    this.isProgressShown = isTerminal(STDERR);
    this.nextProgressAt = this.isProgressShown ? Date.now() + PROGRESS_INTERVAL_MS : Infinity;
    if (this.isProgressShown) tryToWrite(STDERR, `${CLEAR_LINE}${this.program}: ${message}`);
  };

  logError(message: string): void {
    this.endProgress();
    tryToWrite(STDERR, `${this.program}: ${message}\n`);
  }

  endProgress(): void {
    if (this.isProgressShown) tryToWrite(STDERR, CLEAR_LINE);
    this.isProgressShown = false;
  }
}
