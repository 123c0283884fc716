import type { Bases } from './bases';

export const PAGE_LENGTH = 16_384;

/** Stores one long sequence in pooled pages that the next sequence reuses, so growth never reallocates or copies. */
export class PagedBases {
  length = 0;
  private pages: (Bases | undefined)[] = [];
  private readonly freePages: Bases[] = [];
  private loadPage?: (page: Bases, start: number) => void;

  /** Starts an empty sequence, or one of `length` bases whose pages `loadPage` fills on first access. */
  reset(length = 0, loadPage?: (page: Bases, start: number) => void): void {
    for (const page of this.pages) if (page) this.freePages.push(page);
    this.pages = [];
    this.length = length;
    this.loadPage = loadPage;
  }

  append(bases: Bases): void {
    for (let copiedCount = 0; copiedCount < bases.length;) {
      const offset = this.length % PAGE_LENGTH;
      const part = bases.subarray(copiedCount, copiedCount + PAGE_LENGTH - offset);
      this.getPage(Math.floor(this.length / PAGE_LENGTH)).set(part, offset);
      copiedCount += part.length;
      this.length += part.length;
    }
  }

  /** Returns the base at the 0-based `offset`. */
  at(offset: number): number {
    return this.getPage(Math.floor(offset / PAGE_LENGTH))[offset % PAGE_LENGTH];
  }

  /** Copies the bases at offsets [`start`, `end`) into `target` at `targetOffset`. */
  copy(start: number, end: number, target: Bases, targetOffset = 0): void {
    for (let from = start, to = targetOffset; from < end;) {
      const page = this.getPage(Math.floor(from / PAGE_LENGTH));
      const offset = from % PAGE_LENGTH;
      const count = Math.min(end - from, PAGE_LENGTH - offset);
      // Creating a subarray costs as much as copying a few dozen bases in a loop.
      if (count < 64) for (let i = 0; i < count; i++) target[to + i] = page[offset + i];
      else target.set(page.subarray(offset, offset + count), to);
      from += count;
      to += count;
    }
  }

  private getPage(pageIndex: number): Bases {
    const cached = this.pages[pageIndex];
    if (cached) return cached;
    const page = this.freePages.pop() ?? new Uint8Array(PAGE_LENGTH);
    const start = pageIndex * PAGE_LENGTH;
    this.loadPage?.(page.subarray(0, this.length - start), start);
    this.pages[pageIndex] = page;
    return page;
  }
}
