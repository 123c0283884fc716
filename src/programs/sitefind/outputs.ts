import { locateMotifSites } from '../../analysis/discovery/motif-sites';
import type { StudySequence } from '../../analysis/study/sequence';
import { FASTA_EXTENSIONS, IMAGE_EXTENSIONS } from '../../cli/extensions';
import type { Output } from '../../cli/output';
import { sideOutput } from '../../cli/program';
import type { Discovery } from '../../core/discovery/find-motifs';
import type { DiscoveredMotif } from '../../core/discovery/motif';
import { writeSitesAsBed } from '../../formats/bed/motif-site-writer';
import { writeSitesAsBook, writeSitesAsFasta } from '../../formats/delila/book/motif-site-writer';
import { toBookPieces } from '../../formats/delila/book/writer';
import { describeMotif, writeMotifsAsMeme, writeMotifsAsRibls } from '../../formats/motif/discovered-motifs';
import { drawMotifColumn } from '../../graphics/logo/motif-column';
import { IMAGE_FORMATS, type PictureFormat } from '../../graphics/writers/render';
import { writeImageOutput } from '../shared/image-output';

const declareOutput = (description: string, extensions: readonly string[]) =>
  sideOutput(description, { onRequest: true, extensions });

/** Each output has its own flag and can also be the main output. */
export const outputFiles = {
  meme: declareOutput('the motifs in MEME format', ['meme']),
  logo: declareOutput('their logos, as PNG, SVG, PDF or EPS', IMAGE_EXTENSIONS),
  ribl: declareOutput('their weight matrices, for scan', ['ribl']),
  bed: declareOutput('their sites as BED, with Ri as the score', ['bed']),
  fasta: declareOutput('the sites of one motif, as aligned FASTA', FASTA_EXTENSIONS),
  book: declareOutput('the same as a Delila book', ['book']),
};

export type OutputKind = keyof typeof outputFiles;
export const OUTPUT_KINDS = Object.keys(outputFiles) as OutputKind[];

/**
 * Resolves the output kind from `format`, or else from the file's extension or a classic name such as `ribl`. The
 * default is MEME.
 */
export function resolveMainFormat(
  { extension, name }: Output,
  format?: string,
): { kind: OutputKind; imageFormat?: PictureFormat } {
  const imageFormat = IMAGE_FORMATS.find((known) => known === format);
  if (imageFormat) return { kind: 'logo', imageFormat };
  const isMatch = (kind: OutputKind) =>
    format ? kind === format : name === kind || outputFiles[kind].extensions?.includes(extension);
  return { kind: OUTPUT_KINDS.find(isMatch) ?? 'meme' };
}

export interface DiscoveryResults {
  discovery: Discovery;
  pieces: readonly StudySequence[];
  /** Whether the user named the motifs. */
  hasNames: boolean;
  /** The motif whose sites are written as FASTA or a book. */
  selectedMotif: DiscoveredMotif;
  image: { format?: PictureFormat; dpi: number };
}

export async function writeResults(output: Output, kind: OutputKind, results: DiscoveryResults): Promise<void> {
  const { discovery, pieces, selectedMotif } = results;
  const createLogoEntry = (motif: DiscoveredMotif, i: number) => ({
    ...motif,
    heading: `${results.hasNames ? motif.name : `Motif ${i + 1}`}: ${describeMotif(motif)}`,
  });
  if (!output.isRequested) return;
  if (kind === 'meme') writeMotifsAsMeme(output, discovery);
  if (kind === 'ribl') writeMotifsAsRibls(output, discovery.motifs);
  if (kind === 'bed')
    writeSitesAsBed(output, locateMotifSites(discovery.motifs, pieces), pieces[0].regionName !== undefined);
  if (kind === 'fasta') writeSitesAsFasta(output, selectedMotif, pieces);
  if (kind === 'book') writeSitesAsBook(output, selectedMotif, toBookPieces(pieces));
  if (kind === 'logo')
    await writeImageOutput(output, drawMotifColumn(discovery.motifs.map(createLogoEntry)), results.image);
}
