import { statSync } from 'node:fs';
import { isStream } from '../../cli/destination';
import { Input } from '../../cli/input';
import { Output, replaceFile } from '../../cli/output';
import { InputError } from '../../core/errors';
import type { Snapshot } from '../../core/evolution/population';
import { writePopulation } from '../../formats/delila/ev/all';
import { writeToString } from '../../io/sink';

/**
 * Returns the inode, size and mtime of `path`, which change on any write or replacement, or '' if it does not exist.
 */
function getFileFingerprint(path: string): string {
  const status = statSync(path, { throwIfNoEntry: false, bigint: true });
  return status ? `${status.ino} ${status.size} ${status.mtimeNs}` : '';
}

/**
 * An `all` that is a regular file, and so can be read and saved repeatedly. A lock file would outlive a killed process,
 * so each save instead checks that no other process has modified the file (optimistic concurrency).
 */
export class PopulationFile {
  private fingerprint: string;

  private constructor(private readonly path: string) {
    this.fingerprint = getFileFingerprint(path);
  }

  /** Returns undefined for a pipe or a device. */
  static fromOutput({ path }: Output): PopulationFile | undefined {
    return path === undefined || isStream(path) ? undefined : new PopulationFile(path);
  }

  get input(): Input {
    return new Input(this.fingerprint ? this.path : undefined, this.path, { isPreviousOutput: true });
  }

  save(snapshot: Snapshot): void {
    const output = new Output(this.path);
    try {
      writePopulation(output, snapshot);
      output.stage(true);
      if (getFileFingerprint(this.path) !== this.fingerprint) this.saveConflictCopy(snapshot);
      output.publish();
    } catch (error) {
      output.discard();
      throw error;
    }
    this.fingerprint = getFileFingerprint(this.path);
  }

  private saveConflictCopy(snapshot: Snapshot): never {
    let conflictPath = `${this.path}.${process.pid}`;
    // A process in another container may have had the same PID.
    while (getFileFingerprint(conflictPath)) conflictPath += '+';
    replaceFile(
      conflictPath,
      writeToString((sink) => writePopulation(sink, snapshot)),
    );
    throw new InputError(
      `${this.path}: another run changed it during this one, whose generation ${snapshot.generation} is saved as ` +
        `${conflictPath}; expected each run to have its own directory or --all`,
    );
  }
}
