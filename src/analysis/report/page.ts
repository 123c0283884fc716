/** Renders a study's report as one HTML page that loads nothing. */

import { version } from '../../../package.json';
import { MAX_SIGNIFICANT_E_VALUE, type MotifEnrichment } from '../../core/enrichment/results';
import { formatCount } from '../../core/errors';
import { formatConsensus } from '../../core/motif/consensus';
import { getFactorName } from '../../core/motif/count-matrix';
import { getBestMatch, hasSignificantEValue, type ReportedMotif, type StudyReport } from './analyze-study';
import { formatKnownFigureName, formatMotifFigureName, KNOWN_POSITIONS_FIGURE, MAX_OTHER_KNOWN_COUNT } from './figures';
import { type Column, type HtmlContent, Markup, markup, renderTable } from './html';
import { renderMotifSection } from './motif-section';
import { PAGE_SCRIPT, PAGE_STYLE } from './page-assets';
import {
  createEnrichmentColumns,
  createNumberColumn,
  type Figures,
  formatPercent,
  formatSignificance,
  renderFigure,
  renderMatrixName,
} from './page-cells';

export interface ReportDescription {
  title?: string;
  /** The names of the input files, by their role. */
  inputs?: Record<string, string>;
  command?: string;
}

const PRINTED_KNOWN_COUNT = 25;

const CITATIONS = [
  'Sequence logos: Schneider and Stephens (1990), Nucleic Acids Res. 18:6097.',
  'Rsequence and Rfrequency: Schneider, Stormo, Gold and Ehrenfeucht (1986), J. Mol. Biol. 188:415.',
  'Individual information: Schneider (1997), J. Theor. Biol. 189:427.',
  'Sequence walkers: Schneider (1997), Nucleic Acids Res. 25:4408.',
];

/** Returns the study's result in one or two sentences. */
export function formatConclusion({ study, motifs, known, otherKnown }: StudyReport): string {
  const sequenceCount = formatCount(study.sequences.length, 'sequence');
  if (!motifs.length) {
    const knownCount = formatCount(known.length, 'known motif');
    if (otherKnown.length)
      return `No new motif was found in ${sequenceCount}. The most enriched of ${knownCount} is ${getFactorName(otherKnown[0].motif)}.`;
    return `Nothing is significant: no motif was found in ${sequenceCount}${known.length ? `, and none of ${knownCount} is enriched` : ''}.`;
  }
  const [{ motif, enrichment }] = motifs;
  const match = getBestMatch(motifs[0]);
  const identity = match
    ? `resembles ${getFactorName(match.target)} and `
    : known.length
      ? 'matches no known motif and '
      : '';
  return (
    `${formatCount(motifs.length, 'significant motif')} in ${sequenceCount}. ` +
    `${motifs.length > 1 ? 'The first, ' : 'The motif, '}${motif.consensus}, ${identity}is in ` +
    `${formatPercent(enrichment.targetPercent)} of them, against ${formatPercent(enrichment.controlPercent)} of the control.`
  );
}

function renderBestMatch(reported: ReportedMotif): HtmlContent {
  const match = getBestMatch(reported);
  if (!match) return reported.matches.length ? 'none' : '–';
  const { target, eValue } = match;
  const eValueText = formatSignificance(Math.log10(Math.max(eValue, Number.MIN_VALUE)));
  return markup`<b>${getFactorName(target)}</b> <small>${target.name}, E&nbsp;=&nbsp;${eValueText}</small>`;
}

function renderAnswer(report: StudyReport, figures: Figures): Markup {
  const { motifs, otherKnown, study } = report;
  const foundColumns: Column<ReportedMotif>[] = [
    { header: 'Motif', renderCell: (_, index) => markup`<a href="#motif-${index + 1}">Motif&nbsp;${index + 1}</a>` },
    {
      header: 'Logo',
      className: 'logo',
      renderCell: (_, index) => renderFigure(figures, formatMotifFigureName(index, 'logo')),
    },
    { header: 'Best known match', renderCell: renderBestMatch },
    createNumberColumn('E-value', ({ motif }) => motif.log10EValue, formatSignificance),
    ...createEnrichmentColumns<ReportedMotif>(({ enrichment }) => enrichment),
  ];
  const knownColumns: Column<MotifEnrichment>[] = [
    { header: 'Known motif', renderCell: ({ motif }) => renderMatrixName(motif) },
    {
      header: 'Logo',
      className: 'logo',
      renderCell: (_, index) => renderFigure(figures, formatKnownFigureName(index)),
    },
    createNumberColumn('E-value', ({ log10EValue }) => log10EValue, formatSignificance),
    ...createEnrichmentColumns<MotifEnrichment>((result) => result),
  ];
  const otherSection = markup`<h3>Enriched known motifs${motifs.length > 0 && ' that those above do not explain'}</h3>
${otherKnown.length > MAX_OTHER_KNOWN_COUNT && markup`<p>The first ${MAX_OTHER_KNOWN_COUNT} of ${otherKnown.length} clusters.</p>`}
${renderTable(otherKnown.slice(0, MAX_OTHER_KNOWN_COUNT), knownColumns, { label: 'Enriched known motifs' })}`;
  return markup`<section id="answer" aria-label="Answer"><p class="answer">${formatConclusion(report)}</p>
${motifs.length > 0 && renderTable(motifs, foundColumns, { label: 'Significant motifs' })}
${otherKnown.length > 0 && otherSection}
<p class="note">An E-value is the number of results as good that chance would give; below ${MAX_SIGNIFICANT_E_VALUE} it is significant.
Percentages count the sequences that have a site, at the threshold that separates them best from the control: ${study.control.description}.
Related factors share a motif, so a match names a family.</p></section>\n`;
}

const KNOWN_COLUMNS: Column<MotifEnrichment>[] = [
  { header: 'Name', renderCell: ({ motif }) => getFactorName(motif) },
  { header: 'Matrix', renderCell: ({ motif }) => motif.name },
  { header: 'Consensus', className: 'bases', renderCell: ({ motif }) => formatConsensus(motif) },
  createNumberColumn('E-value', ({ log10EValue }) => log10EValue, formatSignificance),
  ...createEnrichmentColumns<MotifEnrichment>((result) => result),
  createNumberColumn('Central p', ({ log10CentralPValue }) => log10CentralPValue, formatSignificance),
  createNumberColumn('Cluster', ({ cluster }) => cluster),
];

function renderKnownSection({ known }: StudyReport, figures: Figures): Markup {
  const table = renderTable(known, KNOWN_COLUMNS, {
    label: 'Known motifs',
    sortableId: 'known-table',
    isScreenOnly: (_, index) => index >= PRINTED_KNOWN_COUNT,
  });
  return markup`<section id="known"><h2>Known motifs</h2>
<p>Significantly enriched: ${known.filter(hasSignificantEValue).length} of ${formatCount(known.length, 'known motif')}. Similar motifs share a cluster number.
${known.length > PRINTED_KNOWN_COUNT && markup`<span class="print-only">The best ${PRINTED_KNOWN_COUNT} are printed, and known.tsv has all.</span>`}</p>
${renderFigure(figures, KNOWN_POSITIONS_FIGURE)}
<p class="screen-only"><label>Search<input id="known-search" type="search" placeholder="name, matrix or consensus"></label><output id="known-count"></output></p>
<div class="scroll" role="region" aria-label="Known motifs" tabindex="0">${table}</div>
<script>${new Markup(PAGE_SCRIPT)}</script></section>\n`;
}

function renderMethods(
  { study, discovery, known, bothStrands }: StudyReport,
  { inputs = {}, command }: ReportDescription,
): Markup {
  const sizes = `${formatCount(study.sequences.length, 'sequence')} with ${formatCount(discovery.knownBases, 'base')}`;
  const entries: [string, HtmlContent][] = [
    ...Object.entries(inputs).map(([role, name]): [string, HtmlContent] => [`--${role}`, markup`<code>${name}</code>`]),
    ['Searched', `${sizes}, on ${bothStrands ? 'both strands' : 'one strand'}`],
    ['Control', study.control.description],
    ['Seed', String(study.seed)],
    ['Command', command && markup`<code>${command}</code>`],
    ['Version', `delila-ts ${version}`],
  ];
  return markup`<section id="methods" class="panel"><h2>Inputs and methods</h2>
<dl>${entries.map(([term, value]) => value && markup`<dt>${term}</dt><dd>${value}</dd>\n`)}</dl>
<h3>What to cite</h3><p>Name delila-ts and its version${known.length > 0 && ', and cite the collection of known motifs'}. The methods are from:</p>
<ul>${CITATIONS.map((citation) => markup`<li>${citation}</li>`)}</ul></section>\n`;
}

/** `figures` is the result of `drawReportFigures`. */
export function renderReportPage(report: StudyReport, figures: Figures, description: ReportDescription): string {
  const { motifs, known } = report;
  const { title = 'Motif report' } = description;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="motifreport"><link rel="icon" href="data:,">
<title>${title}</title><style>${new Markup(PAGE_STYLE)}</style></head>
<body><header><h1>${title}</h1><nav aria-label="Sections">
${motifs.map((_, index) => markup`<a href="#motif-${index + 1}">Motif ${index + 1}</a>\n`)}
${known.length > 0 && markup`<a href="#known">Known motifs</a>`} <a href="#methods">Inputs and methods</a></nav></header>
<main>${renderAnswer(report, figures)}
${motifs.map((_, index) => renderMotifSection(report, index, figures))}
${known.length > 0 && renderKnownSection(report, figures)}
${renderMethods(report, description)}</main></body></html>\n`.text;
}
