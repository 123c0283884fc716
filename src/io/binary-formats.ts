import { InputError } from '../core/errors';
import { type Bytes, toLatin1 } from '../platform/bytes';

/** Magic numbers of binary formats that may be passed as text, with the format name and a conversion hint. */
const MAGIC_NUMBERS: [start: string, format: string, remedy?: string][] = [
  ['PK\x03\x04', 'a zip archive, or an Excel or Word file', 'extract it, or save it as text'],
  ['\xd0\xcf\x11\xe0', 'an old Excel or Word file', 'save it as text'],
  ['BZh91AY', 'compressed by bzip2', 'decompress it, or use gzip'],
  ['\xfd7zXZ', 'compressed by xz', 'decompress it, or use gzip'],
  ['\x28\xb5\x2f\xfd', 'compressed by zstd'],
  ['BAM\x01', 'BAM'],
  ['CRAM\x03', 'CRAM'],
  ['BCF\x02', 'BCF', 'convert it to VCF with bcftools view'],
  ['\x43\x27\x41\x1a', "UCSC's 2bit", 'decompress it, or convert it to FASTA with twoBitToFa'],
  ['\x26\xfc\x8f\x88', 'bigWig'],
  ['\xeb\xf2\x89\x87', 'bigBed', 'convert it to BED with bigBedToBed'],
  ['\x09\x00\x00\x00\x0eSnapGene', 'a SnapGene file', 'export it as GenBank'],
  ['ABIF\x00', 'a sequencer trace', 'read it with tod'],
  ['SQLite format 3\x00', 'an SQLite database'],
  ['%PDF-', 'PDF'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
];

export function detectBinaryFormat(head: Bytes): { format?: string; remedy?: string } {
  const start = toLatin1(head.subarray(0, 16));
  const [, format, remedy] = MAGIC_NUMBERS.find(([magic]) => start.startsWith(magic)) ?? [];
  return { format, remedy };
}

export function rejectBinaryFormats(head: Bytes, name: string): void {
  const { format, remedy } = detectBinaryFormat(head);
  if (format) throw new InputError(`${name}: this is ${format}; expected plain text${remedy ? ` (${remedy})` : ''}`);
}
