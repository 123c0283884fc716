/** The files of a study's report. */

import { version } from '../../../package.json';
import type { MotifEnrichment } from '../../core/enrichment/results';
import { toStrandSign } from '../../core/interval/strand';
import { type CountMatrix, getFactorName } from '../../core/motif/count-matrix';
import { writeSitesAsBed } from '../../formats/bed/motif-site-writer';
import { formatGeneCells, GENE_HEADERS } from '../../formats/hits/gene-columns';
import { writeMotifsAsMeme } from '../../formats/motif/discovered-motifs';
import {
  formatPowerOfTen,
  writeEnrichmentTable,
  writeMatchTable,
  writeSpacingTable,
} from '../../formats/motif/result-tables';
import { toSvg } from '../../graphics/writers/svg';
import { type Sink, writeLines, writeToString } from '../../io/sink';
import { escapeSpreadsheetCell } from '../../io/table/cells';
import { getBestMatch, type ReportedMotif, type StudyReport } from './analyze-study';
import { drawReportFigures } from './figures';
import { formatConclusion, type ReportDescription, renderReportPage } from './page';

export const SUMMARY_FILE = 'summary.json';

const summarizeMatrix = (matrix: CountMatrix) => ({ matrix: matrix.name, name: getFactorName(matrix) });

function summarizeEnrichment(result: MotifEnrichment) {
  const { minBits, targetPercent, controlPercent, ratio, log10CentralPValue, centralWidth = null } = result;
  return { minBits, targetPercent, controlPercent, ratio, log10CentralPValue, centralWidth };
}

function summarizeMotif(reported: ReportedMotif) {
  const { motif, sites, rfrequency, enrichment, spacings } = reported;
  const { name, consensus, log10EValue, rsequence } = motif;
  const match = getBestMatch(reported);
  return {
    name,
    consensus,
    log10EValue,
    siteCount: sites.length,
    rsequence,
    rfrequency,
    match: match ? { ...summarizeMatrix(match.target), eValue: match.eValue } : null,
    ...summarizeEnrichment(enrichment),
    spacings: spacings.map(({ motif: partner, gap, orientation, count, total, log10EValue }) => ({
      ...summarizeMatrix(partner),
      ...{ gap, orientation, count, total, log10EValue },
    })),
  };
}

function createSummary(report: StudyReport, description: ReportDescription, files: string[]) {
  const { study, discovery, motifs, known, otherKnown } = report;
  return {
    program: 'motifreport',
    version,
    ...description,
    conclusion: formatConclusion(report),
    sequenceCount: study.sequences.length,
    baseCount: discovery.knownBases,
    control: { kind: study.control.kind, description: study.control.description },
    seed: study.seed,
    motifs: motifs.map(summarizeMotif),
    knownMotifCount: known.length,
    otherKnown: otherKnown.map((result) => ({
      ...summarizeMatrix(result.motif),
      log10EValue: result.log10EValue,
      ...summarizeEnrichment(result),
    })),
    files,
  };
}

function writeRows(sink: Sink, rows: (string | number)[][]): void {
  writeLines(
    sink,
    rows.map((cells) => cells.join('\t')),
  );
}

function writeMotifTable(sink: Sink, motifs: readonly ReportedMotif[]): void {
  const header = 'motif consensus evalue sites match name target_percent control_percent ratio rsequence rfrequency';
  const rows = motifs
    .map(summarizeMotif)
    .map((motif) => [
      motif.name,
      motif.consensus,
      formatPowerOfTen(motif.log10EValue),
      motif.siteCount,
      ...[motif.match?.matrix, motif.match?.name].map((name) => escapeSpreadsheetCell(name ?? 'NA')),
      ...[motif.targetPercent, motif.controlPercent, motif.ratio, motif.rsequence, motif.rfrequency.sequences].map(
        (value) => value.toFixed(2),
      ),
    ]);
  writeRows(sink, [header.split(' '), ...rows]);
}

function writeGeneTable(sink: Sink, motifs: readonly ReportedMotif[]): void {
  const rows = motifs
    .flatMap(({ sites }) => sites.toSorted((a, b) => b.bits - a.bits))
    .map(({ motifName, regionName, sequenceName, start, end, strand, bits, genes }) => [
      ...[motifName, regionName, sequenceName].map(escapeSpreadsheetCell),
      ...[start, end, toStrandSign(strand), bits.toFixed(2)],
      ...formatGeneCells(genes),
    ]);
  writeRows(sink, [['motif', 'region', 'sequence', 'start', 'end', 'strand', 'bits', ...GENE_HEADERS], ...rows]);
}

/** Returns the content of each file by its name: the page, the motifs, the sites, the tables, the figures and the summary. */
export function renderReportFiles(report: StudyReport, description: ReportDescription = {}): Map<string, string> {
  const { study, discovery, motifs, known } = report;
  const figures = drawReportFigures(report);
  const files = new Map([['report.html', renderReportPage(report, figures, description)]]);
  const addFile = (name: string, write: (sink: Sink) => void) => files.set(name, writeToString(write));
  const sites = motifs.flatMap((reported) => reported.sites);
  addFile('motifs.meme', (sink) => writeMotifsAsMeme(sink, discovery));
  addFile('motifs.tsv', (sink) => writeMotifTable(sink, motifs));
  addFile('sites.bed', (sink) => writeSitesAsBed(sink, sites, study.sequences[0].regionName !== undefined));
  if (known.length) {
    const results = motifs.map(({ motif, matches }) => ({ query: motif, matches }));
    addFile('matches.tsv', (sink) => writeMatchTable(sink, results));
    addFile('known.tsv', (sink) => writeEnrichmentTable(sink, known));
  }
  if (report.hasGenes) addFile('genes.tsv', (sink) => writeGeneTable(sink, motifs));
  for (const [index, { spacings }] of motifs.entries())
    if (spacings.length) addFile(`motif-${index + 1}-spacing.tsv`, (sink) => writeSpacingTable(sink, spacings));
  for (const [name, figure] of figures) files.set(`${name}.svg`, toSvg(figure));
  return files.set(SUMMARY_FILE, `${JSON.stringify(createSummary(report, description, [...files.keys()]), null, 2)}\n`);
}
