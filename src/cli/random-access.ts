import { openSync, readSync } from 'node:fs';
import type { RandomAccessFile } from '../io/random-access';
import { translateFileErrors } from './system';

/**
 * Opens `path` for positioned reads. The descriptor stays open until exit, so replacing the file does not affect the
 * reads.
 */
export function openRandomAccessFile(path: string, name: string, size: number): RandomAccessFile {
  const descriptor = translateFileErrors(name, 'read', () => openSync(path, 'r'));
  return {
    name,
    size,
    read(start, end, buffer) {
      const bytes = buffer && buffer.length >= end - start ? buffer : Buffer.allocUnsafe(end - start);
      const length = translateFileErrors(name, 'read', () => readSync(descriptor, bytes, 0, end - start, start));
      return bytes.subarray(0, length);
    },
  };
}
