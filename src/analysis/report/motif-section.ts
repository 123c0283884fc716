/** The section of the report's page about one discovered motif. */

import { MAX_SIGNIFICANT_E_VALUE, type MotifSpacing } from '../../core/enrichment/results';
import { formatCount } from '../../core/errors';
import { toStrandSign } from '../../core/interval/strand';
import { getFactorName } from '../../core/motif/count-matrix';
import { getBestMatch, type ReportedMotif, type StudyReport } from './analyze-study';
import { formatMotifFigureName, type MotifFigureKind } from './figures';
import { type Column, type HtmlContent, type Markup, markup, renderTable } from './html';
import { createNumberColumn, type Figures, formatSignificance, renderFigure, renderMatrixName } from './page-cells';

const MAX_SPACING_COUNT = 5;
const MAX_GENE_COUNT = 10;

const formatBits = (bits: number): string => `${bits.toFixed(1)} bits`;

const SPACING_COLUMNS: Column<MotifSpacing>[] = [
  { header: 'Partner', renderCell: ({ motif }) => renderMatrixName(motif) },
  {
    header: 'Gap',
    getValue: ({ gap }) => gap,
    renderCell: ({ gap, orientation }) => markup`${formatCount(gap, 'base')} <small>${orientation}</small>`,
  },
  { header: 'Sequences', getValue: ({ count }) => count, renderCell: ({ count, total }) => `${count} of ${total}` },
  createNumberColumn('E-value', ({ log10EValue }) => log10EValue, formatSignificance),
];

function describeInformation({ motif, sites, rfrequency, similarMotifs }: ReportedMotif): Markup {
  const inGenome = rfrequency.genome !== undefined && `, and ${formatBits(rfrequency.genome)} in the genome`;
  const similarNames = similarMotifs.map(({ name }) => name).join(', ');
  return markup`<p>${formatCount(sites.length, motif.isSymmetric ? 'symmetric site' : 'site')}, at most one in a sequence.
<b>Rsequence</b>, the information in the sites, is ${formatBits(motif.rsequence)}.
<b>Rfrequency</b>, the information needed to find them, is ${formatBits(rfrequency.sequences)} in these sequences${inGenome}.
${similarNames && `Similar motifs were found too: ${similarNames}.`}</p>`;
}

function describePositions({ enrichment: { centralPValue, log10CentralPValue, centralWidth } }: ReportedMotif): string {
  const pValue = `p\u00a0=\u00a0${formatSignificance(log10CentralPValue)}`;
  return centralWidth !== undefined && centralPValue <= MAX_SIGNIFICANT_E_VALUE
    ? `The sites are concentrated in the central ${formatCount(centralWidth, 'base')} (${pValue}).`
    : `The sites are not concentrated at the summit or centre (${pValue}).`;
}

/** Lists each gene with its strongest site. */
function renderGenes({ sites }: ReportedMotif): Markup {
  const pairs = sites
    .toSorted((a, b) => b.bits - a.bits)
    .flatMap((site) => site.genes?.genes.map((nearby) => ({ site, ...nearby })) ?? []);
  const rows = Array.from(Map.groupBy(pairs, ({ gene }) => gene).values(), ([strongest]) => strongest);
  const columns: Column<(typeof rows)[number]>[] = [
    { header: 'Gene', renderCell: ({ gene }) => gene.name },
    { header: 'Product', renderCell: ({ gene }) => gene.product },
    createNumberColumn('From its start', ({ distance }) => distance),
    { header: 'Context', renderCell: ({ site }) => site.genes?.context },
    {
      header: 'Site',
      renderCell: ({ site }) => `${site.sequenceName}:${site.start}-${site.end} (${toStrandSign(site.strand)})`,
    },
    createNumberColumn('Ri', ({ site }) => site.bits, formatBits),
  ];
  return markup`<div class="panel"><h3>Target genes</h3>
<p>The sites lie in or next to ${formatCount(rows.length, 'gene')}. These have the strongest sites, and genes.tsv has all.</p>
${renderTable(rows.slice(0, MAX_GENE_COUNT), columns, { label: 'Target genes' })}</div>`;
}

export function renderMotifSection(report: StudyReport, index: number, figures: Figures): Markup {
  const reported = report.motifs[index];
  const { motif, spacings } = reported;
  const match = getBestMatch(reported);
  const renderKind = (kind: MotifFigureKind) => renderFigure(figures, formatMotifFigureName(index, kind));
  const renderPanel = (title: string, ...content: HtmlContent[]) =>
    markup`<div class="panel"><h3>${title}</h3>${content}</div>\n`;
  const noMatch = report.known.length ? 'No known motif matches significantly.' : 'No known motifs were given.';
  const noSpacing =
    report.known.length || report.motifs.length > 1
      ? 'No other motif prefers a gap from this one.'
      : 'There is no other motif to test.';
  const spacingTable = renderTable(spacings.slice(0, MAX_SPACING_COUNT), SPACING_COLUMNS, { label: 'Spacings' });
  return markup`<section id="motif-${index + 1}">
<h2>Motif ${index + 1}: ${motif.consensus}${match && `, like ${getFactorName(match.target)}`}</h2>
${describeInformation(reported)}
<div class="panels">
${renderPanel('Known matches', renderKind('matches') ?? markup`<p>${noMatch}</p>`)}
${renderPanel('Strongest sites', renderKind('walkers'))}
${renderPanel('Position', markup`<p>${describePositions(reported)}</p>`, renderKind('positions'))}
${renderPanel('Spacing', spacings.length ? [spacingTable, renderKind('spacing')] : markup`<p>${noSpacing}</p>`)}
</div>
${report.hasGenes && renderGenes(reported)}
</section>\n`;
}
