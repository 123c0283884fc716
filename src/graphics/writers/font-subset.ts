/** Subsets a bundled TrueType font for embedding in PDF. Glyph indexes are preserved. */

const KEPT_TABLES = ['cvt ', 'fpgm', 'glyf', 'head', 'hhea', 'hmtx', 'loca', 'maxp', 'prep'];
const [DIRECTORY_START, ENTRY_LENGTH] = [12, 16];
/** Offsets in `head` and `hhea`. */
const [CHECKSUM_ADJUSTMENT, LOCATION_FORMAT, METRIC_COUNT] = [8, 50, 34];
/** Flags of a composite glyph's component. */
const [WORD_ARGUMENTS, ONE_SCALE, MORE_COMPONENTS, TWO_SCALES, FOUR_SCALES] = [0x01, 0x08, 0x20, 0x40, 0x80];

export type FontTables = Record<string, Buffer>;

export function parseFontTables(font: Buffer): FontTables {
  const entries = Array.from({ length: font.readUInt16BE(4) }, (_, i) => {
    const offset = DIRECTORY_START + i * ENTRY_LENGTH;
    const start = font.readUInt32BE(offset + 8);
    return [font.toString('latin1', offset, offset + 4), font.subarray(start, start + font.readUInt32BE(offset + 12))];
  });
  return Object.fromEntries(entries);
}

function getOutline({ head, loca, glyf }: FontTables, id: number): Buffer {
  const isLong = head.readInt16BE(LOCATION_FORMAT) === 1;
  const getGlyphOffset = (glyph: number): number =>
    isLong ? loca.readUInt32BE(4 * glyph) : 2 * loca.readUInt16BE(2 * glyph);
  return glyf.subarray(getGlyphOffset(id), getGlyphOffset(id + 1));
}

/** Yields the component glyph indexes of a composite glyph, which has a negative contour count. */
function* readComponentIds(outline: Buffer): Generator<number> {
  let flags = outline.length && outline.readInt16BE(0) < 0 ? MORE_COMPONENTS : 0;
  for (let offset = 10; flags & MORE_COMPONENTS;) {
    flags = outline.readUInt16BE(offset);
    yield outline.readUInt16BE(offset + 2);
    const scaleCount = flags & ONE_SCALE ? 1 : flags & TWO_SCALES ? 2 : flags & FOUR_SCALES ? 4 : 0;
    offset += (flags & WORD_ARGUMENTS ? 8 : 6) + 2 * scaleCount;
  }
}

const padToFourBytes = (bytes: Buffer): Buffer => Buffer.concat([bytes], 4 * Math.ceil(bytes.length / 4));

function computeChecksum(bytes: Buffer): number {
  let total = 0;
  for (let offset = 0; offset < bytes.length; offset += 4) total = (total + bytes.readUInt32BE(offset)) >>> 0;
  return total;
}

function serializeFont(tables: FontTables): Buffer {
  const tags = KEPT_TABLES.filter((tag) => tables[tag]);
  const bodies = tags.map((tag) => padToFourBytes(tables[tag]));
  const directory = Buffer.alloc(DIRECTORY_START + tags.length * ENTRY_LENGTH);
  const searchDepth = Math.floor(Math.log2(tags.length));
  const searchRange = ENTRY_LENGTH << searchDepth;
  [1, 0, tags.length, searchRange, searchDepth, tags.length * ENTRY_LENGTH - searchRange].forEach((value, i) => {
    directory.writeUInt16BE(value, 2 * i);
  });
  let start = directory.length;
  tags.forEach((tag, i) => {
    const offset = DIRECTORY_START + i * ENTRY_LENGTH;
    directory.write(tag, offset, 'latin1');
    directory.writeUInt32BE(computeChecksum(bodies[i]), offset + 4);
    directory.writeUInt32BE(start, offset + 8);
    directory.writeUInt32BE(tables[tag].length, offset + 12);
    start += bodies[i].length;
  });
  return Buffer.concat([directory, ...bodies]);
}

export function subsetFont(tables: FontTables, ids: Iterable<number>): Buffer {
  // Set iteration visits elements added during the loop, so nested components are included.
  const kept = new Set([0, ...ids]);
  for (const id of kept) for (const componentId of readComponentIds(getOutline(tables, id))) kept.add(componentId);
  const glyphCount = tables.maxp.readUInt16BE(4);
  const metricCount = tables.hhea.readUInt16BE(METRIC_COUNT);
  const [loca, hmtx] = [Buffer.alloc(4 * (glyphCount + 1)), Buffer.from(tables.hmtx)];
  const outlines: Buffer[] = [];
  for (let id = 0, end = 0; id < glyphCount; id++) {
    if (kept.has(id)) {
      const outline = padToFourBytes(getOutline(tables, id));
      outlines.push(outline);
      end += outline.length;
    } else if (id < metricCount - 1) hmtx.writeUInt32BE(0, 4 * id);
    loca.writeUInt32BE(end, 4 * (id + 1));
  }
  const head = Buffer.from(tables.head);
  head.writeUInt32BE(0, CHECKSUM_ADJUSTMENT);
  head.writeInt16BE(1, LOCATION_FORMAT);
  return serializeFont({ ...tables, head, loca, hmtx, glyf: Buffer.concat(outlines) });
}
