import { type FlexibleScanOptions, scanFlexibleSites } from '../analysis/scan/scan-flexible-sites';
import type { Input } from '../cli/input';
import { defineProgram, handWrittenInput, mainOutput, parameter } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { InputError } from '../core/errors';
import { ECOLI_RBS } from '../core/motif/models/ecoli-rbs';
import { createBedWriter } from '../formats/bed/site-writer';
import { createDataFormat } from '../formats/delila/data/writer';
import { createFeaturesFormat } from '../formats/delila/features/site-writer';
import { createInstructionsFormat } from '../formats/delila/inst/site-writer';
import { choice, orAuto, real, refine, toggle } from '../formats/delila/parameters/types';
import { createGffWriter } from '../formats/gff/site-writer';
import { createTableFormat } from '../formats/hits/tables';
import { readFlexibleModel, type StoredModel } from '../formats/motif/flexible-model';
import { readSequences } from '../formats/sequence/reader';
import { TextReader } from '../io/text-reader';
import * as shared from './shared/search-flags';
import { detectSiteFormat, type SiteOutputs, writeSites } from './shared/site-search';

const VERSION = 1;

const version = refine(
  real(),
  (value) => value > VERSION && `found ${value}, of a newer or another multiscan; expected ${VERSION}`,
);

function readModel(file: Input, isEcoliRbs: boolean): StoredModel {
  if (isEcoliRbs && file.exists) throw new UsageError(`--ecoli-rbs and ${file.name} are two models; give one`);
  if (isEcoliRbs) return readFlexibleModel(TextReader.of(ECOLI_RBS, 'the E. coli model'));
  if (file.exists) return readFlexibleModel(file.openText());
  throw new InputError('model: no such file in this directory; expected a model, or --ecoli-rbs');
}

export default defineProgram({
  name: 'multiscan',
  purpose: 'search',
  summary: 'find sites of several parts at variable distances',
  description: `The information of such a site is that of its parts less the surprisal of each gap. For every position of the
last part, on both strands, the best arrangement of the others is reported if its total reaches the cut-off.

A model is the line "multiscan model 1" and then the ribl of each part, from 5' to 3', with a histogram between each two: the
line "gap", and lines of a distance and a count, or the histog of genhis. --ecoli-rbs is a ready model of ribosome binding sites, for orf.`,
  examples: {
    'multiscan lambda.gb --ecoli-rbs > scanfeatures': 'ribosome binding sites, for orf and lister',
    'multiscan lambda.fa --ecoli-rbs --min-bits 12 -o strong.tsv': 'the strongest, as a table',
  },
  files: {
    book: shared.searchedSequences,
    model: handWrittenInput('the parts and gaps; needed unless --ecoli-rbs is given', { short: 'm' }),
    scanfeatures: mainOutput('the sites as groups of features, or as --format says', {
      extensions: ['bed', 'gff', 'gff3'],
    }),
    data: shared.dataFile,
    scaninst: shared.instructionFile,
  },
  parameterFile: { name: 'multiscanp', short: 'p' },
  parameters: {
    version: shared.versionParameter(VERSION, version),
    pieces: shared.piecesParameter,
    minBits: parameter(orAuto(real()), undefined, "the least total of a site; auto for the model's cut-off"),
    strands: parameter(choice({ one: '1', both: '2' }), 'both', 'the strands to scan'),
    instRange: shared.instRangeParameter,
  },
  options: {
    ecoliRbs: parameter(toggle(), false, 'use the built-in model of E. coli ribosome binding sites'),
    format: shared.formatFlag('features'),
    circular: shared.circularFlag,
  },
  run(run) {
    const { files, values } = run;
    const model = readModel(files.model, values.ecoliRbs);
    const minBits = values.minBits ?? model.cutoff;
    const { titleLine, sequences } = readSequences(files.book.openText({ reusesBuffer: true }), values.circular);
    const cutoff = `sites with a total of at least ${minBits} bits`;
    run.log(`multiscan: ${cutoff}`);
    const formats = {
      bed: createBedWriter,
      gff: createGffWriter,
      table: createTableFormat({ partNames: model.parts.map(({ name }) => name) }),
      data: createDataFormat(),
      features: createFeaturesFormat(model.parts),
      inst: createInstructionsFormat(values.instRange),
    };
    const outputs: SiteOutputs = [
      [files.scanfeatures, values.format ?? detectSiteFormat(files.scanfeatures) ?? 'features'],
      [files.data, 'data'],
      [files.scaninst, 'inst'],
    ];
    const options: FlexibleScanOptions = {
      model,
      minBits,
      strands: values.strands === 'one' ? [1] : [1, -1],
      maxSequenceCount: values.pieces,
    };
    writeSites({ program: 'multiscan', titleLine, comments: [cutoff] }, formats, outputs, run, (output) =>
      scanFlexibleSites(sequences, options, output),
    );
  },
});
