/** Embeds a bundled font in PDF as a composite font (ISO 32000-1, section 9.7). Character codes are glyph indexes. */

import { readFileSync } from 'node:fs';
import { getFontPath } from '../font-files';
import { getGlyph, type PositionedGlyph, UNITS_PER_EM } from '../fonts';
import type { FontName } from '../scene';
import { type FontTables, parseFontTables, subsetFont } from './font-subset';
import { formatDecimal } from './formatting';
import { type PdfFile, toUtf16Hex } from './pdf-file';

const FAMILIES: Record<string, string> = { Helvetica: 'Arimo', Times: 'Tinos', Courier: 'Cousine' };
const [SYMBOLIC, ITALIC] = [4, 64];
const MAX_BFCHAR_COUNT = 100;

const formatFontUnits = (units: number): string => formatDecimal((1000 * units) / UNITS_PER_EM);
const formatGlyphCode = (id: number): string => id.toString(16).padStart(4, '0');

export class PdfFont {
  private readonly usedGlyphs = new Map<number, PositionedGlyph & { code: string }>();

  constructor(private readonly name: FontName) {}

  /** Returns `glyphs` as a hexadecimal string for a content stream, and records them for the subset. */
  encodeGlyphs(glyphs: readonly PositionedGlyph[]): string {
    let codes = '';
    for (const positioned of glyphs) {
      const { id } = positioned.glyph;
      if (!this.usedGlyphs.has(id)) this.usedGlyphs.set(id, { ...positioned, code: formatGlyphCode(id) });
      codes += this.usedGlyphs.get(id)?.code;
    }
    return `<${codes}>`;
  }

  /** Writes the subset of used glyphs to `file` and returns the font's reference. */
  embedSubset(file: PdfFile): string {
    const tables = parseFontTables(readFileSync(getFontPath(this.name, 'ttf')));
    const name = this.createSubsetName();
    const widths = [...this.usedGlyphs].map(([id, { glyph }]) => `${id} [${formatFontUnits(glyph.advance)}]`);
    const glyphs = file.addDictionary(
      `/Type /Font /Subtype /CIDFontType2 /BaseFont /${name} /CIDToGIDMap /Identity /W [${widths.join(' ')}]
/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> /FontDescriptor ${this.writeDescriptor(file, name, tables)}`,
    );
    const unicodeMapReference = file.addStream('', this.formatUnicodeMap());
    return file.addDictionary(
      `/Type /Font /Subtype /Type0 /BaseFont /${name} /Encoding /Identity-H /DescendantFonts [${glyphs}] /ToUnicode ${unicodeMapReference}`,
    );
  }

  /** A tag of six uppercase letters distinguishes this subset from others when figures are merged into one document. */
  private createSubsetName(): string {
    const hash = [...this.usedGlyphs.keys()].reduce((total, id) => (total * 31 + id + 1) % 26 ** 6, 0);
    const tag = Array.from({ length: 6 }, (_, i) => String.fromCharCode(65 + (Math.floor(hash / 26 ** i) % 26)));
    const [family, style = 'Roman'] = this.name.split('-');
    return `${tag.join('')}+${FAMILIES[family]}-${style.replace('Oblique', 'Italic').replace('Roman', 'Regular')}`;
  }

  private writeDescriptor(file: PdfFile, name: string, tables: FontTables): string {
    const subset = subsetFont(tables, this.usedGlyphs.keys());
    const box = [36, 38, 40, 42].map((offset) => formatFontUnits(tables.head.readInt16BE(offset)));
    const [ascent, descent] = [4, 6].map((offset) => formatFontUnits(tables.hhea.readInt16BE(offset)));
    const angle = tables.post.readInt32BE(4) / 0x10000;
    return file.addDictionary(
      `/Type /FontDescriptor /FontName /${name} /Flags ${SYMBOLIC + (angle ? ITALIC : 0)} /FontBBox [${box.join(' ')}]
/ItalicAngle ${formatDecimal(angle)} /Ascent ${ascent} /Descent ${descent} /CapHeight ${formatFontUnits(getGlyph(this.name, 'H').bounds.top)}
/StemV 0 /FontFile2 ${file.addStream(`/Length1 ${subset.length}`, subset)}`,
    );
  }

  /** Returns the ToUnicode CMap, which makes text searchable and copyable. */
  private formatUnicodeMap(): string {
    const pairs = [...this.usedGlyphs.values()].map(({ code, character }) => `<${code}> <${toUtf16Hex(character)}>`);
    const lists: string[] = [];
    while (pairs.length) {
      const batch = pairs.splice(0, MAX_BFCHAR_COUNT);
      lists.push(`${batch.length} beginbfchar\n${batch.join('\n')}\nendbfchar`);
    }
    return `/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def /CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
${lists.join('\n')}
endcmap CMapName currentdict /CMap defineresource pop end end`;
  }
}
