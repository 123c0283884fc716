import { formatCount } from '../../../core/errors';
import { type Feature, findAttributeValue } from '../../../core/genes/feature';
import type { StrandedInterval } from '../../../core/interval/interval';
import type { ContigRecord } from '../../../formats/farao/records';
import type { SequenceEntry } from '../../../formats/genbank/entry';
import { looksLikeGenbank, readGenbank } from '../../../formats/genbank/reader';
import { formatGffAttributes } from '../../../formats/gff/writer';
import type { TextReader } from '../../../io/text-reader';
import { checkContigLength, type ParserContext } from './context';
import { FeatureKeyFilter } from './key-filter';

/** Yields one record per part of a feature's location, as GFF has one line per part. */
export function* parseGenbankFeatures(reader: TextReader, context: ParserContext): Generator<ContigRecord> {
  const { finder, warn } = context;
  if (!looksLikeGenbank(reader.sample())) reader.fail('has no LOCUS or ID line; expected GenBank or EMBL', 0);
  const keyFilter = new FeatureKeyFilter(context);
  let remoteCount = 0;
  for (const entry of readGenbank(reader, { features: true, allowsMissingSequence: true })) {
    const names = [entry.name, entry.locus ?? entry.name, entry.name.replace(/\.\d+$/, '')];
    const contig = names.find((name) => finder.has(name)) ?? entry.name;
    checkContigLength(reader, finder, contig, entry.length, entry.lineNumber);
    for (const feature of entry.features ?? []) {
      if (!keyFilter.acceptKey(feature.type)) continue;
      const properties = {
        name: findAttributeValue(feature, ['locus_tag', 'protein_id', 'gene', 'label']) ?? feature.type,
        description: findAttributeValue(feature, ['product', 'note']),
        featureKey: feature.type,
        attributes: formatQualifiers(feature),
        lineNumber: feature.lineNumber,
        isCircular: entry.circular,
      };
      if (feature.parts.some((part) => part.entry)) remoteCount++;
      const parts = getFeatureParts(feature, entry);
      for (const [index, part] of parts.entries()) {
        // Nothing else shows that the rows are one feature. The syntax is that of NCBI's GFF.
        const partNumber = parts.length > 1 ? `part=${index + 1}/${parts.length}` : '';
        const attributes = [properties.attributes.replace(/;$/, partNumber ? '' : ';'), partNumber]
          .filter(Boolean)
          .join(';');
        yield { contig, ...part, ...properties, attributes };
      }
    }
  }
  if (remoteCount)
    warn(`${reader.name}: left out the parts of ${formatCount(remoteCount, 'feature')} that lie in other entries`);
  keyFilter.reportMissingKeys(reader);
}

function formatQualifiers({ attributes }: Feature): string {
  const lists: Record<string, string[]> = Object.create(null);
  for (const [name, value] of attributes)
    if (name !== 'translation') lists[name] = [...(lists[name] ?? []), value || 'true'];
  return Object.keys(lists).length ? formatGffAttributes(lists) : '';
}

/** Returns the parts located in this entry. Two parts that are adjacent across the origin are merged. */
function getFeatureParts(feature: Feature, { circular, length }: SequenceEntry): StrandedInterval[] {
  const parts: StrandedInterval[] = [];
  const location = feature.parts.filter((part) => !part.entry);
  for (const { start, end, strand } of location[0]?.strand === -1 ? location.toReversed() : location) {
    const last = parts.at(-1);
    if (circular && start === 1 && last?.end === length && last.strand === strand) last.end += end;
    else parts.push({ start, end, strand });
  }
  return parts;
}
