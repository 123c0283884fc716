import { FASTA_EXTENSIONS } from '../../cli/extensions';
import {
  type FilesOf,
  mainInput,
  mainOutput,
  optionalFlag,
  optionalInput,
  parameter,
  type Run,
  sideOutput,
  type ValuesOf,
  verifiedInput,
} from '../../cli/program';
import { integer, oneOf, range, text, toggle } from '../../formats/delila/parameters/types';
import { genesFile } from '../shared/gene-files';
import { countFromFlag } from '../shared/region-flags';

const MAX_OFFSET = 1_000_000;

const inLibrary = { replacedBy: 'genome' };
const direct = { onRequest: true, startsFilter: true };

export const declaredFiles = {
  inst: mainInput('the instructions', { short: 'i' }),
  lib1: verifiedInput('the first library', inLibrary),
  lib2: verifiedInput('a second library', inLibrary),
  lib3: verifiedInput('a third library', inLibrary),
  cat1: verifiedInput('the catalogue of lib1', inLibrary),
  cat2: verifiedInput('the catalogue of lib2', inLibrary),
  cat3: verifiedInput('the catalogue of lib3', inLibrary),
  genome: optionalInput('GenBank, EMBL, FASTA or INSDSeq XML, in place of libraries', direct),
  sites: optionalInput('BED, GFF, peaks or a table of sites, in place of instructions', direct),
  featureList: optionalInput('with --upstream, the genes to take: a name or locus tag on each line', direct),
  genes: genesFile,
  book: mainOutput('the pieces', { short: 'b', extensions: FASTA_EXTENSIONS }),
  listing: sideOutput('the instructions, with what came of each', { short: 'l' }),
  marksdelila: sideOutput('marks for lister, if any piece is mutated', { isLazy: true }),
  writeInst: sideOutput('the instructions that --sites amounts to', { onRequest: true }),
};

export const options = {
  range: parameter(
    range({ min: -MAX_OFFSET, max: MAX_OFFSET }),
    { from: -10, to: 10 },
    'the bases to take around each site',
  ),
  anchor: parameter(
    oneOf('start', 'center', 'end', 'summit'),
    'start',
    "the base of a region that is the site, along its strand; summit is a peak's, or position 0 in scan's GFF",
  ),
  coordinate: parameter(
    oneOf('zero', 'normal'),
    'zero',
    "put each site at 0, or keep the genome's coordinates, as malign needs",
  ),
  feature: optionalFlag(text('TYPE'), 'take only the sites of this GFF type, such as CDS, or of this name'),
  upstream: optionalFlag(
    integer({ min: 1, max: MAX_OFFSET }),
    'take this many bases before each gene of --feature-list, or before every gene',
  ),
  stopAtGene: parameter(toggle(), true, 'with --upstream, stop at the neighbouring gene'),
  countFrom: countFromFlag,
  skipBad: parameter(
    toggle(),
    false,
    'leave out the sites that cannot be read or are not in the genome, and count them',
  ),
  format: optionalFlag(
    oneOf('book', 'fasta'),
    'of the pieces; otherwise FASTA for a name such as x.fa, or else a book',
  ),
  title: optionalFlag(text(), 'the title of a book of sites'),
};

export type DelilaRun = Run<FilesOf<typeof declaredFiles>, ValuesOf<typeof options>>;

export function getOutputFormat({ files, values }: DelilaRun): 'book' | 'fasta' {
  return values.format ?? (FASTA_EXTENSIONS.includes(files.book.extension) ? 'fasta' : 'book');
}
