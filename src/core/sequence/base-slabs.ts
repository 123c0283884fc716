import type { Bases } from './bases';

const SLAB_LENGTH = 64 * 1024;

/** Slab allocator for sequences. Allocating one array per site costs more than reading its bases. */
export class BaseSlabs {
  /** The pending sequence ends at `end`. After `reserveCapacity`, a reader may write there and advance `end`. */
  slab = new Uint8Array(0);
  end = 0;
  private start = 0;

  reserveCapacity(length: number): void {
    if (this.end + length <= this.slab.length) return;
    const pending = this.slab.subarray(this.start, this.end);
    this.slab = new Uint8Array(Math.max(SLAB_LENGTH, 2 * pending.length + length));
    this.slab.set(pending);
    [this.start, this.end] = [0, pending.length];
  }

  append(bases: Bases): void {
    this.reserveCapacity(bases.length);
    this.slab.set(bases, this.end);
    this.end += bases.length;
  }

  /** Returns a view of the bases appended since the previous call. The view is never overwritten. */
  takeSequence(): Bases {
    const bases = this.slab.subarray(this.start, this.end);
    this.start = this.end;
    return bases;
  }

  /** Discards the pending sequence. */
  discardSequence(): void {
    this.end = this.start;
  }
}
