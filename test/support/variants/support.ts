import { createWorkspace } from '../workspace';

export const formatVcf = (rows) =>
  `##fileformat=VCFv4.2\n##contig=<ID=s>\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n${rows
    .map((row) => `${row.replaceAll(' ', '\t')}\t.\t.\t.\n`)
    .join('')}`;

/** Each of `records` has all its columns, separated by spaces. */
export const formatCohortVcf = (samples, records) =>
  `##fileformat=VCFv4.2\n##contig=<ID=s>\n##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">\n${[
    `#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT ${samples.join(' ')}`,
    ...records,
  ]
    .join('\n')
    .replaceAll(' ', '\t')}\n`;

/** Parses a tab-separated table into one object per row, keyed by column header. */
export function parseRecords(table) {
  const [headers, ...rows] = table
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(headers.map((header, i) => [header, cells[i]])));
}

/** Runs rivar on a genome of one sequence, `s`. */
export function runRivarOnVariants(letters, ribl, variants, flags = '', header = 's') {
  const workspace = createWorkspace({ 'g.fa': `>${header}\n${letters}\n`, ribl, 'v.vcf': formatVcf(variants) });
  const result = workspace.try(`rivar v.vcf --genome g.fa --ribl ribl ${flags}`);
  const rows = result.stdout ? parseRecords(result.stdout) : [];
  const brief = rows.map((row) =>
    row.effect === 'unscored'
      ? `${row.id} unscored`
      : `${row.id} ${row.strand}${row.site} ${+row.ref_bits} ${+row.alt_bits} ${row.effect}`,
  );
  return { ...result, workspace, rows, brief };
}
