/** Text cells as UTF-8 bytes. Strings sliced from a file would retain all of it, at three times the memory. */

import { ByteWriter } from '../../annotation/store/bytes';
import { filterIndexes, IntList } from '../../core/util/int-list';
import { escapeSpreadsheetCell } from '../../io/table/cells';

const QUOTE = 34;
const isFormulaStart = (byte: number): boolean => byte === 61 || byte === 43 || byte === 64 || byte === 45;

export function appendText(output: ByteWriter, text: string): void {
  output.reserveCapacity(3 * text.length);
  const { buffer, length } = output;
  let allBits = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    allBits |= code;
    buffer[length + i] = code;
  }
  output.length += allBits > 127 ? buffer.write(text, length) : text.length;
}

/** Appends `source` from `start` to `end`, escaped as by `escapeSpreadsheetCell`. */
export function appendCell(output: ByteWriter, source: Buffer, start: number, end: number): void {
  output.reserveCapacity(end - start);
  const { buffer } = output;
  let needsEscape = start < end && isFormulaStart(source[start]);
  for (let from = start, to = output.length; from < end; from++) {
    buffer[to++] = source[from];
    if (source[from] === QUOTE) needsEscape = true;
  }
  if (needsEscape) appendText(output, escapeSpreadsheetCell(source.toString('utf8', start, end)));
  else output.length += end - start;
}

export class TextColumn {
  private readonly bytes = new ByteWriter();
  private readonly starts = new IntList();
  private readonly ends = new IntList();

  push(text: string): void {
    this.starts.push(this.bytes.length);
    appendText(this.bytes, text);
    this.ends.push(this.bytes.length);
  }

  setText(index: number, text: string): void {
    this.starts.values[index] = this.bytes.length;
    appendText(this.bytes, text);
    this.ends.values[index] = this.bytes.length;
  }

  getText(index: number): string {
    return this.bytes.buffer.toString('utf8', this.starts.values[index], this.ends.values[index]);
  }

  writeCell(output: ByteWriter, index: number): void {
    appendCell(output, this.bytes.buffer, this.starts.values[index], this.ends.values[index]);
  }

  /** Returns those of `indexes` whose text equals that of another of them. */
  findDuplicates(indexes: Int32Array): Int32Array {
    const { buffer } = this.bytes;
    // Open addressing. A slot holds an index + 1 and the hash of its text.
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(3 * indexes.length + 4)));
    const isDuplicate = new Uint8Array(this.starts.length);
    for (const index of indexes) {
      let hash = 0;
      for (let i = this.starts.values[index]; i < this.ends.values[index]; i++)
        hash = Math.imul(hash ^ buffer[i], 0x01000193);
      let slot = ((hash ^ (hash >>> 15)) << 1) & (slots.length - 1);
      while (slots[slot] && (slots[slot + 1] !== hash || this.getText(slots[slot] - 1) !== this.getText(index)))
        slot = (slot + 2) & (slots.length - 1);
      if (slots[slot]) isDuplicate[index] = isDuplicate[slots[slot] - 1] = 1;
      else [slots[slot], slots[slot + 1]] = [index + 1, hash];
    }
    return filterIndexes(indexes, (index) => isDuplicate[index] > 0);
  }
}
