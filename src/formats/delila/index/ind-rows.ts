/** The rows of `ind`: three fields of bases, the piece's number, the coordinate, the strand, the similarity and the name. */

import { floorMod } from '../../../core/interval/range';
import { toStrandSign } from '../../../core/interval/strand';
import { type BaseFields, formatRowsInKernel, type StrandLabels } from '../../../core/repeats/row-kernel';
import { getStrandCoordinate, getStrandDirection, type WindowIndex } from '../../../core/repeats/window-index';
import { formatInteger } from '../../../io/numbers';
import { RowWriter } from '../../../io/row-writer';
import type { Sink } from '../../../io/sink';
import { toBytes } from '../../../platform/bytes';

const [SPACE, MINUS] = toBytes(' -');
const MAX_NAME_LENGTH = 100;

/** Writes the rows in the current order of `index`. */
export function writeIndRows(sink: Sink, index: WindowIndex, fields: BaseFields): void {
  const labels = index.strands.map(({ piece }) => ({
    number: `${formatInteger(piece.number ?? 0, 3)} `,
    name: ` ${piece.name.slice(0, MAX_NAME_LENGTH)}\n`,
  }));
  if (!formatRowsInKernel(index, fields, labels, (bytes) => sink.write(bytes)))
    writeRowsScalar(sink, index, fields, labels);
}

function writeRowsScalar(sink: Sink, index: WindowIndex, fields: BaseFields, labels: StrandLabels[]): void {
  const { entries, strands, starts } = index;
  const { before, centre, after } = fields;
  const similarities = index.getSimilarities();
  const out = new RowWriter(sink);
  for (let row = 0; row < entries.length; row++) {
    const strandIndex = index.findStrandIndex(entries[row]);
    const offset = entries[row] - starts[strandIndex];
    writeBases(out, index, strandIndex, offset - before, before);
    writeBases(out, index, strandIndex, offset, centre);
    writeBases(out, index, strandIndex, offset + centre, after);
    out.writeString(labels[strandIndex].number);
    out.writeInteger(getStrandCoordinate(strands[strandIndex], offset), 8);
    out.writeString(`  ${toStrandSign(getStrandDirection(strands[strandIndex]))} `);
    out.writeInteger(similarities[row], 6);
    out.writeString(labels[strandIndex].name);
  }
  out.flush();
}

/** Writes `width` bases and a trailing space. `from` is a 0-based offset and may be outside the strand. */
function writeBases(
  out: RowWriter,
  { strands, starts, text }: WindowIndex,
  strand: number,
  from: number,
  width: number,
): void {
  const { circular, bases } = strands[strand].piece;
  for (let i = from; i < from + width; i++) {
    const offset = circular ? floorMod(i, bases.length) : i;
    out.writeByte(offset >= 0 && offset < bases.length ? text[starts[strand] + offset] : MINUS);
  }
  out.writeByte(SPACE);
}
