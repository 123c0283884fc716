/** The error for a file that is not a database. It is usually an input file, so the message names the importer. */

import { InputError } from '../../core/errors';
import { detectBinaryFormat } from '../../io/binary-formats';
import { decompressChunks } from '../../io/chunks';
import { detectTextFormat } from '../../io/known-formats';

const IMPORTERS: Record<string, string | undefined> = {
  BAM: 'add_mapped_reads',
  SAM: 'add_mapped_reads',
  GFF: 'add_annotation',
  GenBank: 'add_annotation',
  'a BLAST table': 'add_annotation',
};

/** Decompresses only the first chunk, so `head` may be a truncated gzip stream. */
function decompressHead(head: Buffer, path: string): Buffer {
  try {
    return decompressChunks([head].values(), path).next().value ?? head;
  } catch {
    return head;
  }
}

export function createNotDatabaseError(path: string, head: Buffer): InputError {
  const start = decompressHead(head, path);
  const format = detectBinaryFormat(start).format ?? detectTextFormat(start.toString('latin1').replace(/\r\n?/g, '\n'));
  const expected = 'expected one made by setup_annotation_db';
  if (!format || /SQLite|compressed/.test(format))
    return new InputError(`${path}: not a FARAO database; ${expected}, and not compressed`);
  const importer = IMPORTERS[format];
  const hint = importer ? `, into which ${importer} imports this file` : '';
  return new InputError(`${path}: this is ${format}, not a FARAO database; ${expected}${hint}`);
}
