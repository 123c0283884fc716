/** A complete motif study, and its report. */

import * as analysis from '../analysis/report/analyze-study';
import * as files from '../analysis/report/files';
import type { ReportDescription } from '../analysis/report/page';
import { loadStudy } from '../analysis/study/load-study';
import { streamGenome } from '../formats/sequence/genome';
import {
  type Content,
  getWarningHandler,
  rejectArgument,
  toTextReader,
  validateChoice,
  validateInteger,
} from './arguments';
import { validateGenes } from './gene-arguments';
import { type NamedCounts, toNucleicMatrices } from './matrices';

export type { ReportedMotif, ReportedSite, StudyReport } from '../analysis/report/analyze-study';
export type { ReportDescription } from '../analysis/report/page';

export interface StudyOptions extends Omit<analysis.StudyOptions, 'knownMotifs' | 'threadCount'> {
  knownMotifs?: Iterable<NamedCounts>;
  /** Sequences, regions or a genome; by default windows of `genome`, or else shuffles. */
  control?: Content;
  /** Required for regions. */
  genome?: Content;
  /** The number of bases to take around the summit or centre of each region. */
  size?: number;
  /** 1 by default. */
  seed?: number;
}

/** Runs motifreport's analysis, single-threaded, on the content of a file of sequences or regions. */
export function analyzeStudy(sequences: Content, options: StudyOptions = {}): analysis.StudyReport {
  const { control, genome, genes, size, seed = 1, maxMotifCount = 1, strands = 'both' } = options;
  for (const [name, value] of Object.entries({ size: size ?? 1, maxMotifCount }))
    if (validateInteger(name, value) < 1) rejectArgument(name, value, '1 or more');
  validateChoice('strands', strands, ['one', 'both']);
  if (genes) validateGenes(genes);
  const knownMotifs = toNucleicMatrices(options.knownMotifs ?? []);
  const warn = getWarningHandler(options);
  const study = loadStudy({
    sequences: toTextReader(sequences),
    control: control === undefined ? undefined : { reader: toTextReader(control) },
    genome: genome === undefined ? undefined : { name: 'the genome', source: streamGenome(toTextReader(genome)) },
    size,
    seed: validateInteger('seed', seed),
    warn,
  });
  return analysis.analyzeStudy(study, { ...options, knownMotifs, threadCount: 1, warn });
}

/** Returns the content of each file that motifreport writes, by its name, such as `report.html`. */
export function renderReportFiles(report: analysis.StudyReport, description?: ReportDescription): Map<string, string> {
  if (!report?.study || !report.motifs) rejectArgument('the report', report, 'the result of analyzeStudy');
  return files.renderReportFiles(report, description);
}
