import { parseOptionalScores } from '../../../formats/farao/fields';
import type { ContigRecord } from '../../../formats/farao/records';
import { decodePercentEscapes, findAttribute } from '../../../formats/gff/attributes';
import { type GffLine, isExportedLine, parseDeclaredLength, readGffLines } from '../../../formats/gff/reader';
import type { TextReader } from '../../../io/text-reader';
import { checkContigLength, type ParserContext } from './context';
import { FeatureKeyFilter } from './key-filter';

export function* parseGffFeatures(reader: TextReader, context: ParserContext): Generator<ContigRecord> {
  const { finder, log } = context;
  const keyFilter = new FeatureKeyFilter(context);
  const circularContigs = new Set<string>();
  // Only GFF 3 percent-encodes names, and not all writers do, so a literal match takes precedence.
  const resolveContigName = (name: string): string =>
    name.includes('%') && !finder.has(name) ? decodePercentEscapes(name) : name;
  const checkComment = (comment: string): void => {
    const declared = parseDeclaredLength(comment);
    if (declared) checkContigLength(reader, finder, resolveContigName(declared.sequence), declared.length);
  };
  let hasFractions = false;
  for (const line of readGffLines(reader, checkComment)) {
    const { type, start, end, strand } = line;
    const contig = resolveContigName(line.sequence);
    if (start === 1 && /\bIs_circular=true/i.test(line.attributes)) {
      checkContigLength(reader, finder, contig, end);
      circularContigs.add(contig);
    }
    if (!keyFilter.acceptKey(type)) continue;
    const attributes = normalizeAttributes(line);
    const getValue = (key: string): string | undefined => findAttribute(attributes, key);
    const { identity, evalue } = parseOptionalScores(reader, getValue('Identity'), getValue('E-value'));
    const isExported = isExportedLine(line);
    if (isExported)
      checkContigLength(reader, finder, contig, reader.integer(getValue('Length'), "the contig's length"));
    // An identity of at most 1 is a fraction, as miniprot writes it; 1% identity does not occur.
    const isFraction = identity !== undefined && identity > 0 && identity <= 1;
    if (isFraction && !hasFractions) log(`${reader.name}: took Identity for a fraction, as it is at most 1`);
    hasFractions ||= isFraction;
    yield {
      contig,
      start,
      end,
      strand,
      name: getValue('Name') ?? getValue('ID') ?? getValue('locus_tag') ?? getValue('gene_id') ?? type,
      description: getValue('product') ?? getValue('Note') ?? getValue('description'),
      identity: isFraction ? Number(`${identity}e2`) : identity,
      evalue,
      featureKey: isExported ? '' : type,
      attributes: isExported ? '' : attributes,
      isCircular: isExported || (circularContigs.size > 0 && circularContigs.has(contig)),
    };
  }
  keyFilter.reportMissingKeys(reader);
}

function normalizeAttributes({ source, type, phase, attributes }: GffLine): string {
  // GeneMark separates attributes with commas.
  const column = source.startsWith('GeneMark') ? attributes.replace(/, (?=\w+=)/g, ';') : attributes;
  const text = column === '.' ? '' : column;
  return type === 'CDS' && phase ? `${text}${text && !text.endsWith(';') ? ';' : ''}codon_start=${phase + 1}` : text;
}
