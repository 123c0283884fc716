/** PDF file structure (ISO 32000-1, section 7.5): numbered objects followed by a cross-reference table. */

import type { Write } from './formatting';

const DEFLATE_OPTIONS = { level: 2 };

/** Returns `text` as hexadecimal UTF-16BE. */
export const toUtf16Hex = (text: string): string => Buffer.from(text, 'utf16le').swap16().toString('hex');

export class PdfFile {
  private readonly offsets: number[] = [];
  private length = 0;

  constructor(private readonly write: Write<Uint8Array>) {
    // The second line marks the file as binary.
    this.writeData('%PDF-1.4\n%\xff\xff\xff\xff\n');
  }

  /** Returns an indirect reference, such as `7 0 R`, for an object that is written later. */
  reserveReference(): string {
    return `${this.offsets.push(0)} 0 R`;
  }

  /** Writes a dictionary object and returns its reference. `entries` excludes the `<< >>` delimiters. */
  addDictionary(entries: string, reference = this.reserveReference()): string {
    this.writeData(`${this.beginObject(reference)}<< ${entries} >>\nendobj\n`);
    return reference;
  }

  addStream(entries: string, content: string | Uint8Array): string {
    const { deflateSync } = process.getBuiltinModule('node:zlib');
    const deflated = deflateSync(content, DEFLATE_OPTIONS);
    const reference = this.reserveReference();
    this.writeData(
      `${this.beginObject(reference)}<< ${entries} /Filter /FlateDecode /Length ${deflated.length} >>\nstream\n`,
    );
    this.writeData(deflated);
    this.writeData('\nendstream\nendobj\n');
    return reference;
  }

  writeTrailer(catalogue: string, information: string): void {
    const size = this.offsets.length + 1;
    const rows = this.offsets.map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`);
    const trailer = `trailer\n<< /Size ${size} /Root ${catalogue} /Info ${information} >>`;
    this.writeData(
      `xref\n0 ${size}\n0000000000 65535 f \n${rows.join('')}${trailer}\nstartxref\n${this.length}\n%%EOF\n`,
    );
  }

  private beginObject(reference: string): string {
    const number = Number.parseInt(reference, 10);
    this.offsets[number - 1] = this.length;
    return `${number} 0 obj\n`;
  }

  private writeData(data: string | Uint8Array): void {
    const bytes = typeof data === 'string' ? Buffer.from(data, 'latin1') : data;
    this.length += bytes.length;
    this.write(bytes);
  }
}
