import { discoverMotifs } from '../analysis/discovery/discover-motifs';
import { defineProgram, mainOutput, optionalFlag, parameter } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { MAX_MARKOV_ORDER } from '../core/discovery/background';
import { DEFAULT_MOTIF_WIDTHS, MAX_MOTIF_COUNT, WIDTH_BOUNDS } from '../core/discovery/find-motifs';
import { addErrorContext, InputError, quoteText } from '../core/errors';
import type { Range } from '../core/interval/range';
import {
  integer,
  oneOf,
  orAuto,
  parseFlag,
  range,
  refine,
  text,
  toggle,
  type ValueType,
} from '../formats/delila/parameters/types';
import { IMAGE_FORMATS } from '../graphics/writers/render';
import { imageOptions } from './shared/image-output';
import { readStudy, studyFiles, studyOptions } from './shared/study-inputs';
import { type DiscoveryResults, OUTPUT_KINDS, outputFiles, resolveMainFormat, writeResults } from './sitefind/outputs';
import { logDiscovery, warnOnDuplicateNames } from './sitefind/report';

const widthRange = range(WIDTH_BOUNDS);
const widthsType: ValueType<Range> = {
  ...widthRange,
  placeholder: 'N|FROM,TO',
  parse: (text) => parseFlag(widthRange, /^\d+$/.test(text) ? `${text},${text}` : text),
};

const nameType = refine(
  text('NAME'),
  (name) => !/^[^\s"]+$/.test(name) && `found ${quoteText(name)}; expected one word`,
);

export default defineProgram({
  name: 'sitefind',
  purpose: 'models',
  summary: 'find the motifs that unaligned sequences share',
  description: `Looks for the sites that have most information against the background, with one site or none in each \
sequence, on either strand. It chooses the width, and masks N, simple repeats and all but one copy of long intervals. \
Lower-case bases count. The background is a Markov chain, trained on the sequences themselves or on a control.

A motif is significant only if it is also enriched over a control: --control, or else windows of --genome, or else \
shuffles of the sequences. The E-value is the number of motifs as good that sequences with no motif would give. \
The best motif is always reported, \
with a warning if its E-value is 0.05 or more. The same seed gives the same motifs, whatever the number of threads.

The output is in MEME format, unless the extension of -o or --format asks for a logo, a ribl or the sites.`,
  examples: {
    'sitefind ecoli-upstream.fa --strands one': 'the motif that lies before most genes',
    'sitefind ecoli-upstream.fa --motifs 2 -o motifs.png --bed sites.bed': 'the logos of two motifs, and their sites',
    'sitefind ecoli-upstream.fa --control ecoli-300kb.fa --width 8 -o motif.ribl':
      'a matrix of 8 positions, enriched over windows of the genome',
  },
  alwaysFilter: true,
  files: {
    ...studyFiles,
    result: mainOutput('the motifs or their sites', {
      extensions: OUTPUT_KINDS.flatMap((kind) => outputFiles[kind].extensions ?? []),
    }),
    ...outputFiles,
  },
  options: {
    motifs: parameter(
      { ...orAuto(integer({ min: 1, max: MAX_MOTIF_COUNT })), placeholder: 'N|auto' },
      1,
      'how many motifs to find; auto stops at the first that is not significant',
    ),
    name: optionalFlag(nameType, 'the name of the motif; several are NAME-1, NAME-2 and so on'),
    width: parameter(widthsType, DEFAULT_MOTIF_WIDTHS, 'the width of a motif, or the least and the greatest'),
    strands: optionalFlag(oneOf('one', 'both'), 'the strands to search; by default both for DNA, and one for RNA'),
    order: optionalFlag(
      integer({ min: 0, max: MAX_MARKOV_ORDER }),
      "the order of the background's Markov chain; otherwise 2, or the highest that a control bears out",
    ),
    keepRepeats: parameter(toggle(), false, 'search simple repeats and copies of long intervals too'),
    sitesOf: parameter(integer({ min: 1 }), 1, 'the motif whose sites are written as FASTA or a book'),
    format: optionalFlag(
      oneOf('meme', 'ribl', 'bed', 'fasta', 'book', ...IMAGE_FORMATS),
      "the main output's format; otherwise its file's extension decides, or it is meme",
    ),
    dpi: imageOptions.dpi,
    ...studyOptions,
    threads: optionalFlag(integer({ min: 1, max: 64 }), 'how many to use; by default as many as pay, up to 3'),
  },
  async run(run) {
    const { files, values, showProgress } = run;
    if (values.motifs && values.sitesOf > values.motifs) {
      throw new UsageError(
        `--sites-of ${values.sitesOf} needs that many motifs; expected --motifs ${values.sitesOf} or more`,
      );
    }
    const { sequences: pieces, control, isRna } = readStudy(run);
    const sequences = pieces.map((piece) => piece.bases);
    const progressSuffix = values.motifs ? ` of ${values.motifs}` : '';
    const discovery = addErrorContext(files.sequences.name, () =>
      discoverMotifs(
        sequences,
        {
          ...values,
          widths: values.width,
          motifs: values.motifs ?? 'auto',
          isRna,
          bothStrands: values.strands && values.strands === 'both',
          control: control.sequences,
          onProgress: (motif, start) => showProgress(`motif ${motif}${progressSuffix}, refining start ${start}`),
        },
        values.threads,
      ),
    );
    logDiscovery(discovery, sequences.length, values.motifs, run);
    const selectedMotif = discovery.motifs[values.sitesOf - 1];
    if (!selectedMotif) throw new InputError(`there is no motif ${values.sitesOf}; expected a lower --sites-of`);

    const { kind: mainKind, imageFormat } = resolveMainFormat(files.result, values.format);
    const writesBed = mainKind === 'bed' || files.bed.isRequested;
    if (writesBed && pieces[0].regionName === undefined) warnOnDuplicateNames(pieces, run);
    const results: DiscoveryResults = {
      discovery,
      pieces,
      hasNames: values.name !== undefined,
      selectedMotif,
      image: { dpi: values.dpi },
    };
    await writeResults(files.result, mainKind, { ...results, image: { dpi: values.dpi, format: imageFormat } });
    for (const kind of OUTPUT_KINDS) await writeResults(files[kind], kind, results);
  },
});
