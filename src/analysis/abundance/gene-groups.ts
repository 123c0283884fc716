/** Sums the values of features by a field or an attribute, and optionally by bin. */

import { compareBytes } from '../../annotation/text';
import { formatCount, InputError, quoteText, type Reporter } from '../../core/errors';
import { IntList } from '../../core/util/int-list';
import { escapeSpreadsheetCell } from '../../io/table/cells';
import { compareBinNames, UNBINNED } from './contig-abundance';
import type { GeneTable } from './gene-table';
import type { AbundanceColumn, AbundanceTable } from './table';
import { appendText } from './text-column';

interface Grouping {
  groupKey: string;
  binByContig?: Map<string, string>;
}

/** A feature with several values counts fully in each group. `covered` is weighted by length, and not summed. */
export function sumByGroup(
  genes: GeneTable,
  columns: AbundanceColumn[],
  lengths: Float64Array,
  { groupKey, binByContig }: Grouping,
  { log }: Reporter,
): Omit<AbundanceTable, 'summaries'> {
  const builtInFields = new Map<string, [header: string, getText: (feature: number) => string]>([
    ['accession', ['Accession', (feature) => genes.accessions.getText(feature)]],
    ['description', ['Description', (feature) => genes.descriptions.getText(feature)]],
    ['type', ['Type', (feature) => genes.typeNames[genes.typeIds.values[feature]]]],
  ]);
  const [header, getField] = builtInFields.get(groupKey.toLowerCase()) ?? [groupKey];
  const groupsByBin = new Map<string, Map<string, number>>();
  const [bins, names]: string[][] = [[], []];
  const [memberFeatures, memberGroups] = [new IntList(), new IntList()];
  let ungroupedCount = 0;
  for (const feature of genes.rows) {
    const featureNames = getField ? [getField(feature)] : genes.attributeValues[feature];
    if (!featureNames.length) ungroupedCount++;
    if (!lengths[feature]) continue;
    const contig = genes.contigIds.values[feature];
    const bin = binByContig ? (binByContig.get(genes.contigs.getContig(contig).name) ?? UNBINNED) : '';
    const groupByName = groupsByBin.getOrInsertComputed(bin, () => new Map());
    for (const name of featureNames) {
      memberFeatures.push(feature);
      memberGroups.push(groupByName.getOrInsert(name, names.length));
      if (memberGroups.values[memberGroups.length - 1] < names.length) continue;
      names.push(name);
      bins.push(bin);
    }
  }
  if (ungroupedCount && ungroupedCount === genes.rows.length) {
    const hint = 'get_annotations -a attr shows them, and an import by an earlier version kept none';
    throw new InputError(
      `no feature has the attribute ${quoteText(groupKey)}; expected one that was imported (${hint})`,
    );
  }
  if (ungroupedCount)
    log(`${ungroupedCount} of ${formatCount(genes.rows.length, 'feature')} have no ${groupKey}, and are in no row`);
  const sumMembers = (values: Float64Array): Float64Array => {
    const sums = new Float64Array(names.length);
    for (let i = 0; i < memberGroups.length; i++) sums[memberGroups.values[i]] += values[memberFeatures.values[i]];
    return sums;
  };
  const groupLengths = sumMembers(lengths);
  const sumColumn = ({ measure, values }: AbundanceColumn): Float64Array =>
    measure === 'covered'
      ? sumMembers(values.map((value, feature) => value * lengths[feature])).map(
          (sum, group) => sum / groupLengths[group],
        )
      : sumMembers(values);
  return {
    labelHeaders: binByContig ? ['Bin', header] : [header],
    rows: [...names.keys()].sort((a, b) => compareBinNames(bins[a], bins[b]) || compareBytes(names[a], names[b])),
    writeLabels: (output, row) =>
      appendText(output, [...(binByContig ? [bins[row]] : []), names[row]].map(escapeSpreadsheetCell).join('\t')),
    columns: columns.map((column) => ({ ...column, values: sumColumn(column) })),
  };
}
