import type { Bytes } from '../platform/bytes';

export interface RandomAccessFile {
  name: string;
  size: number;
  /** Returns bytes [`start`, `end`). May reuse `buffer`, if it is large enough, instead of allocating. */
  read(start: number, end: number, buffer?: Bytes): Bytes;
}
