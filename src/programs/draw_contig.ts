import { drawContigFigure } from '../analysis/contigs/contig-figure';
import { ContigSelector } from '../analysis/contigs/contig-selector';
import { IMAGE_EXTENSIONS } from '../cli/extensions';
import type { Input } from '../cli/input';
import { defineProgram, mainInput, mainOutput } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { InputError } from '../core/errors';
import type { SequenceFeature } from '../core/genes/feature';
import { detectIntervalFormat, readSequenceFeatures } from '../formats/regions/features';
import { type CodingPiece, readCodingPieces } from '../formats/sequence/coding-pieces';
import { options } from './draw_contig/options';
import { selectImageFormat, writeImageOutput } from './shared/image-output';

export default defineProgram({
  name: 'draw_contig',
  purpose: 'annotation',
  summary: 'draw the genes, read depth and GC content of a contig in one figure',
  description: `Draws a contig or a small genome as a line or a circle, at the width of a journal's page. The genes come from a GenBank or EMBL entry, from GFF or BED, or from an annotation database. A coverage database adds the depth of each library, all on one scale, and the sequence adds its GC content.

Genes that do not overlap share a lane. A label stands inside its arrow if it fits, and otherwise above the lanes.`,
  examples: {
    'draw_contig lambda-genes.gb -o lambda.png': 'the genes and GC content of a GenBank entry',
    'draw_contig lambda-genes.gb --circular --width 12 -o circle.pdf': 'as a circle 12 cm across',
    'setup_annotation_db reads.db contigs.fa; add_mapped_reads -a reads.db -f bam -i early.bam -t early':
      'make a coverage database',
    'draw_contig contigs.fa -s immunity -a genes.gff -c reads.db -o immunity.svg': 'and draw genes above the depth',
  },
  alwaysFilter: true,
  files: {
    sequence: mainInput('GenBank, EMBL or FASTA; it may be left out if a database is given'),
    picture: mainOutput('the figure', { extensions: IMAGE_EXTENSIONS }),
  },
  options,
  async run(run) {
    const { files, values } = run;
    const { contig: contigName, region } = values;
    if (contigName && region?.contig && contigName !== region.contig)
      throw new UsageError('-s and -r name different contigs');
    const selector = new ContigSelector(contigName ?? region?.contig, region);
    const piece = files.sequence.exists
      ? selector.selectContig(readContigs(files.sequence), files.sequence.name)
      : undefined;
    const databases = values.coverage || values.annotations ? await import('./draw_contig/databases') : undefined;
    const depthTracks =
      (values.coverage && (await databases?.readDepthTracks(values.coverage, selector, values, run))) || [];
    const fileFeatures =
      values.annotations === undefined ? undefined : readAnnotationFeatures(run.openInput(values.annotations));
    const databaseBands =
      values.annotations && !fileFeatures
        ? await databases?.readAnnotationBands(values.annotations, selector, values, run)
        : undefined;
    if (!selector.hasSelection)
      throw new UsageError('there is nothing to draw; expected a sequence file or a database');

    const featureFile = fileFeatures && { name: String(values.annotations), features: fileFeatures };
    const siteFile = values.sites === undefined ? undefined : readSiteFile(run.openInput(values.sites));
    const data = { contig: selector.contig, piece, featureFile, siteFile, databaseBands, depthTracks };
    const isPaged = ['pdf', 'eps'].includes(selectImageFormat(files.picture, values));
    const figure = drawContigFigure(data, { ...values, isPaged }, run.warn);
    await writeImageOutput(files.picture, figure, values);
  },
});

function* readContigs(input: Input): Generator<CodingPiece & { length: number }> {
  for (const piece of readCodingPieces(input.openText()).sequences)
    yield Object.assign(piece, { length: piece.bases.length });
}

function readSiteFile(input: Input): { name: string; features: SequenceFeature[] } {
  const features = input.isEmpty ? [] : readAnnotationFeatures(input);
  if (!features) throw new InputError(`${input.name}: the file has no sites; expected BED or GFF`);
  return { name: input.name, features };
}

/** Returns undefined if `input` is not GFF or BED, e.g. a database. */
function readAnnotationFeatures(input: Input): SequenceFeature[] | undefined {
  if (input.peekBytes(6).toString('latin1') === 'SQLite') return undefined;
  const reader = input.openText();
  return detectIntervalFormat(reader.sample()) && readSequenceFeatures(reader);
}
