import { InputError } from '../../core/errors';
import { type FragmentVisitor, MappedRead } from '../store/fragment-pages';

/** Just below the capacity of a Map. */
const MAX_PENDING_COUNT = 16_000_000;
const MAX_SPARE_COUNT = 1024;

/**
 * Joins mates by a 53-bit hash of their name. In a mapper's order they are adjacent; in a sorted file a read waits in a
 * map for the length of the fragment.
 */
export class MateMatcher {
  /** The read to fill before `addRead` or `addMate`. */
  read = new MappedRead();
  /** A value of null is a mate that is not counted. */
  private readonly pending = new Map<number, MappedRead | null>();
  private readonly spareReads: MappedRead[] = [];
  /** The latest unmatched mate, which is not in `pending` yet. */
  private previous: MappedRead | null | undefined;
  private previousKey = 0.5;

  constructor(private readonly visitor: FragmentVisitor) {}

  /** Passes on `read`, which has no mapped mate. */
  addRead(): void {
    this.visitor.visitFragment(this.read);
  }

  /** Adds `read` as one of the two mates named by `key`. If `isCounted` is false, its mate is passed on alone. */
  addMate(key: number, isCounted: boolean): void {
    let mate: MappedRead | null | undefined;
    if (this.previous !== undefined && key === this.previousKey) {
      mate = this.previous;
      this.previous = undefined;
    } else if (this.pending.size) {
      mate = this.pending.get(key);
      if (mate !== undefined) this.pending.delete(key);
    }
    if (mate === undefined) this.deferRead(key, isCounted);
    else if (mate) {
      this.visitor.visitFragment(mate, isCounted ? this.read : undefined);
      if (this.spareReads.length < MAX_SPARE_COUNT) this.spareReads.push(mate);
    } else if (isCounted) this.addRead();
  }

  /** Passes on the reads whose mates are not in the file. */
  finish(): void {
    for (const read of this.pending.values()) if (read) this.visitor.visitFragment(read);
    if (this.previous) this.visitor.visitFragment(this.previous);
    this.pending.clear();
    this.previous = undefined;
  }

  private deferRead(key: number, isCounted: boolean): void {
    if (this.previous !== undefined && this.pending.set(this.previousKey, this.previous).size > MAX_PENDING_COUNT) {
      throw new InputError(
        'over 16 million reads precede their mates, which is the limit; expected the output of samtools collate and fixmate',
      );
    }
    this.previousKey = key;
    this.previous = isCounted ? this.read : null;
    if (isCounted) this.read = this.spareReads.pop() ?? new MappedRead();
  }
}
