import { defineProgram } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { InputError } from '../core/errors';
import { Source } from '../formats/delila/inst/source';
import { Genome } from '../formats/sequence/genome-library';
import { rejectOtherFormats } from '../io/known-formats';
import { type DelilaRun, declaredFiles, getOutputFormat, options } from './delila/declarations';
import { openLibraries } from './delila/libraries';
import { runInstructions } from './delila/passes';
import { extractListedSites } from './delila/sites';

export default defineProgram({
  name: 'delila',
  purpose: 'sequences',
  summary: 'cut sequences out of a genome, by instructions or from a list of sites',
  description: `With --genome and --sites, each site of a list is cut out along its strand, with the site at coordinate 0. The
list can be BED, GFF, GTF, SAF, the peaks of MACS or HOMER, a table with a header, or what scan and orf write. A site whose
range holds N is left out. With a .fai beside the genome, only the parts that have sites are read.

With --upstream it cuts the bases before the genes of --feature-list, and stops at the neighbouring gene. The genes are
those of a GenBank genome, or of --genes.

Otherwise it carries out instructions such as "get from 336 -20 to same +13;" on --genome, or on the libraries that catal
made. Pieces can come from either strand, cross the origin of a circular sequence, and be mutated. An ambiguous base is written as N.

The pieces are written as a book, which keeps their coordinates, or as FASTA.`,
  examples: {
    'delila --genome lambda.gb --sites lambda-starts.bed --range -20,13 --book -': 'a book of sites',
    'delila --genome lambda.gb --sites lambda-starts.bed --range -20,13 -o starts.fa': 'the same as aligned FASTA',
    'delila --genome lambda-genes.gb --upstream 100 -o upstream.fa': 'up to 100 bases before each gene',
    'delila --genome lambda.gb lambda-promoters.inst -o promoters.book': 'instructions, straight from a genome',
    'dbbk lambda.gb -o l1 && catal && delila -i lambda-promoters.inst':
      'the same through a library, into book and listing',
  },
  files: declaredFiles,
  options,
  run(run) {
    checkUsage(run);
    run.log(run.files.sites.exists || run.values.upstream ? extractListedSites(run) : runInstructionFile(run));
  },
});

function checkUsage({ files, values, origin }: DelilaRun): void {
  const { inst, sites, genome, writeInst, featureList, genes } = files;
  if (values.upstream) {
    if (!genome.exists) throw new UsageError('--upstream needs --genome');
    if (sites.exists || inst.exists) throw new UsageError('--upstream replaces --sites and instructions; expected one');
    const siteFlag = (['range', 'anchor', 'feature'] as const).find((key) => origin[key] === 'flag');
    if (siteFlag) throw new UsageError(`--${siteFlag} needs --sites`);
    return;
  }
  if (featureList.exists || genes.exists || origin.stopAtGene === 'flag')
    throw new UsageError('--feature-list, --genes and --no-stop-at-gene need --upstream');
  if (sites.exists) {
    if (!genome.exists) throw new UsageError('--sites needs --genome');
    if (inst.exists) throw new UsageError('--sites takes the place of instructions; --write-inst FILE writes them');
    return;
  }
  const flagKey = Object.entries(origin).find(([key, from]) => from === 'flag' && key !== 'format')?.[0];
  const option = flagKey?.replace(/[A-Z]/, '-$&').toLowerCase() ?? (writeInst.isRequested && 'write-inst');
  if (option) throw new UsageError(`--${option} needs --sites`);
  if (!inst.exists) throw new UsageError('--genome needs --sites or a file of instructions');
}

/** Executes the inst file, and returns a summary of the pieces. */
function runInstructionFile(run: DelilaRun): string {
  const { files, warn } = run;
  const reader = files.inst.openText();
  // Skips format detection if there is a title statement, because comments may resemble any format.
  if (!/\btit\w*\s*["']/.test(reader.sample()))
    rejectOtherFormats(reader, 'instructions, or a list of sites after --sites');
  const source = new Source(reader.name, reader.rest());
  if (!source.text.trim()) throw new InputError(`${source.name}: the file is empty; expected instructions`);
  const genome = files.genome.exists ? new Genome(files.genome.openText()) : undefined;
  const pairs = ([1, 2, 3] as const).map((n) => ({ library: files[`lib${n}`], catalogue: files[`cat${n}`] }));
  const libraries = genome ? [genome] : openLibraries(pairs);
  return runInstructions({ source, libraries, format: getOutputFormat(run), files, warn });
}
