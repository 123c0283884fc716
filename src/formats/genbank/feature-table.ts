/** Parses the feature table of a GenBank or EMBL entry; enabled by `readEntries(reader, { features: true })`. */

import type { Attribute, Feature } from '../../core/genes/feature';
import { describeFound, type TextReader } from '../../io/text-reader';
import { type FeatureTableContext, GenbankFeature } from './feature';

/** Keys start in column 6 and other text in column 22. The limit tolerates manually edited indentation. */
const MAX_KEY_INDENT = 12;
const TAB_WIDTH = 8;

/** Builds features from the lines of a table. The caller removes EMBL's `FT` prefix. */
export class FeatureTableParser {
  private readonly features: Feature[] = [];
  private current: { key: string; lineNumber: number; location: string; qualifiers: string[] } | undefined;
  private isInQuotes = false;
  private readonly context: FeatureTableContext;

  /** `circularLength` is the length of a circular entry, and undefined for a linear one. */
  constructor(
    private readonly reader: TextReader,
    circularLength: number | undefined,
  ) {
    this.context = { fileName: reader.name, circularLength };
  }

  add(line: string): void {
    const text = line.trim();
    if (!text) return;
    if (measureIndent(line) <= MAX_KEY_INDENT && text[0] !== '/' && this.canStartFeature(text)) this.startFeature(text);
    else this.extendFeature(text);
  }

  finish(): Feature[] {
    if (this.current) {
      const { key, lineNumber, location, qualifiers } = this.current;
      this.features.push(new GenbankFeature(key, location, qualifiers.map(parseQualifier), lineNumber, this.context));
    }
    this.current = undefined;
    return this.features;
  }

  /**
   * Inside quotes, a line starts a feature only if it has a key and a location. This recovers from an unclosed quote.
   */
  private canStartFeature(text: string): boolean {
    return !this.isInQuotes || /^\S+\s+(complement\(|join\(|order\(|[<>]?\d+(\.\.|\^|$))/.test(text);
  }

  private startFeature(text: string): void {
    this.finish();
    // A key may have several words, so split at the first run of two or more spaces if there is one.
    const [, key, location = ''] = /^(\S+(?: \S+)*?)\s{2,}(.*)$/.exec(text) ?? /^(\S+)\s*(.*)$/.exec(text) ?? [];
    this.current = { key, lineNumber: this.reader.lineNumber, location, qualifiers: [] };
    this.isInQuotes = false;
  }

  private extendFeature(text: string): void {
    const feature = this.current ?? this.reader.fail(`${describeFound(text)}; expected a feature key, in column 6`);
    const { qualifiers } = feature;
    if (text[0] === '/' && !this.isInQuotes) qualifiers.push(text.slice(1));
    else if (qualifiers.length) qualifiers[qualifiers.length - 1] += ` ${text}`;
    else feature.location += text;
    if (qualifiers.length && text.includes('"') && text.split('"').length % 2 === 0) this.isInQuotes = !this.isInQuotes;
    // An unmatched quote inside a value leaves the count odd, so a quote at the end of a line also closes the value.
    if (this.isInQuotes && /[^"=]"$/.test(text)) this.isInQuotes = false;
  }
}

function measureIndent(line: string): number {
  let column = 0;
  for (let index = 0; line[index] === ' ' || line[index] === '\t'; index++)
    column += line[index] === ' ' ? 1 : TAB_WIDTH;
  return column;
}

function parseQualifier(text: string): Attribute {
  const separatorIndex = text.indexOf('=');
  if (separatorIndex < 0) return [text, ''];
  const [name, rawValue] = [text.slice(0, separatorIndex).trim(), text.slice(separatorIndex + 1).trim()];
  const value = rawValue[0] === '"' ? rawValue.slice(1).replace(/"$/, '').replaceAll('""', '"') : rawValue;
  return [name, name === 'translation' ? value.replaceAll(' ', '') : value];
}
