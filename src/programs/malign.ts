import { computeMaxWindow, realignSites } from '../analysis/alignment/realign-sites';
import { FASTA_EXTENSIONS } from '../cli/extensions';
import { defineProgram, mainInput, mainOutput, optionalFlag, sideOutput, verifiedInput } from '../cli/program';
import type { Realignment } from '../core/alignment/search';
import { formatCount } from '../core/errors';
import { toPieceCoordinate } from '../core/sequence/piece';
import { formatMalignHeader, MALIGN_VERSION } from '../formats/delila/malign/header';
import { writeOptalign } from '../formats/delila/malign/optalign';
import { writeOptinst } from '../formats/delila/malign/optinst';
import { writeRealignedFasta } from '../formats/delila/malign/realigned-fasta';
import { createNewalignWriter, createUncertWriter } from '../formats/delila/malign/traces';
import { writeMalignxyin } from '../formats/delila/malign/xyin';
import { integer, oneOf } from '../formats/delila/parameters/types';
import { formatFixed } from '../io/numbers';
import { malignParameters } from './malign/parameters';
import { createProgressObserver } from './malign/progress';
import { anchorPieces, loadBook } from './malign/sequences';
import { firstPositionOption } from './shared/aligned-book';

function formatSummary({ originalUncertainty, runs, classes }: Realignment): string {
  const [best] = classes;
  const [before, after] = [originalUncertainty, best.uncertainty].map((bits) => formatFixed(bits, 0, 5));
  const found = `${formatCount(classes.length, 'class', 'classes')} in ${formatCount(runs, 'run')}`;
  return `${MALIGN_VERSION}: ${found}; H was ${before} bits, and is ${after} in the best (${formatCount(best.runs, 'run')})`;
}

export default defineProgram({
  name: 'malign',
  purpose: 'models',
  summary: 'realign sites, without gaps, to the least uncertainty',
  description: `Slides each sequence in turn to where it adds least to the uncertainty H of a window, until none moves. It does so once from the given anchors and again from random shifts. Runs that end alike form a class, and classes are ranked by H. The seed decides all results, whatever the number of threads. The best class can be written as FASTA, and malin turns any class into new instructions.

The window must fit in every piece at its anchor, and a sequence slides only as far as its piece reaches. With no inst and no --first-position the anchor is the first base, and the default window for FASTA is then the widest that leaves room to slide. A sequence with N in its window is left out, and none slides onto an N. As in the original, --align book anchors on coordinate -1, not 0.`,
  examples: {
    'malign start-codons.fa --first-position -20 --window -14,-5 -o realigned.fa':
      'line up the Shine-Dalgarno sequences before start codons',
    'malign --window -14,-5 --shifts -6,6': 'the same from book and inst, with every output',
    'malign book --window -14,-5 | malin - > cinst': 'straight to the instructions of the best alignment',
    'malign --random-sequences 30 --malignxyin -': 'the information that aligning finds in random sequences',
  },
  files: {
    book: { ...mainInput('the sequences, as FASTA or a Delila book', { short: 'b' }), isRequired: false },
    inst: verifiedInput('the instructions that made the book, for the anchors', { short: 'i' }),
    optinst: mainOutput('the new coordinates in each class, for malin', { extensions: FASTA_EXTENSIONS }),
    fasta: sideOutput('the sequences in the best alignment', { onRequest: true, extensions: FASTA_EXTENSIONS }),
    optalign: sideOutput('the shifts in each class'),
    malignxyin: sideOutput('rank, runs, uncertainty and information of each class, for xyplo'),
    uncert: sideOutput('the uncertainty of each position during the last run'),
    newalign: sideOutput('the shifts during each run', { isLazy: true }),
  },
  parameterFile: { name: 'malignp', short: 'm', rejectsEmpty: true },
  parameters: malignParameters,
  options: {
    firstPosition: {
      ...firstPositionOption,
      meaning: 'the position of the first base of each sequence, in place of inst',
    },
    format: optionalFlag(oneOf('optinst', 'fasta'), 'of the main output; otherwise FASTA for a name such as x.fa'),
    threads: optionalFlag(
      integer({ min: 1, max: 256 }),
      'how many to use; by default as many as pay, up to one a core',
    ),
  },
  run({ files, values: parsedValues, origin, isFilter, log, warn, showProgress }) {
    const book = loadBook(files.book, parsedValues.randomSequences > 0, isFilter, warn);
    // The default window starts before the anchor, so it does not fit if the anchor is the first base.
    const lacksWindow = book.isConverted && parsedValues.firstPosition === undefined && origin.window === 'default';
    const window = lacksWindow ? computeMaxWindow(book.pieces, parsedValues.shifts) : undefined;
    if (window)
      log(`malign: the window is ${window.from} to ${window.to}, where the first base is 0; --window sets it`);
    const values = { ...parsedValues, window: window ?? parsedValues.window };
    const header = formatMalignHeader(book.titleLine, values);
    const createObservers = (sequenceCount: number) => {
      const observers = [createProgressObserver({ log, showProgress }, values.progress)];
      if (values.newalignPeriod >= 0 && files.newalign.isRequested) {
        observers.push(createNewalignWriter(files.newalign, header, values.newalignPeriod));
      }
      if (values.uncertPeriod >= 0 && files.uncert.isRequested) {
        observers.push(createUncertWriter(files.uncert, values.window, sequenceCount, values.uncertPeriod));
      }
      return observers;
    };
    const randomCount = values.randomSequences;
    const result = realignSites(
      randomCount ? { randomCount } : anchorPieces(book, files.inst, { ...values, isClassic: !isFilter }, warn),
      {
        ...values,
        paired: Number(values.paired) > 0,
        sourceName: randomCount ? 'random-sequences' : files.book.name,
        threadCount: values.threads,
        createObservers,
        warn,
      },
    );
    const { sites } = result;

    const isFastaMain = values.format ? values.format === 'fasta' : FASTA_EXTENSIONS.includes(files.optinst.extension);
    if (!isFastaMain) {
      // As in the original, random sequence i uses the coordinates of the book's piece i, if that exists.
      const pieces = randomCount ? book.pieces : sites.map(({ piece }) => piece);
      writeOptinst(files.optinst, result.classes, (i, shift) => {
        const index = sites[i].alignedIndex + shift;
        return i < pieces.length ? toPieceCoordinate(pieces[i], index) : index;
      });
    }
    if (files.optalign.isRequested) writeOptalign(files.optalign, header, result);
    writeMalignxyin(files.malignxyin, result.classes, result.expectedUncertainty);
    log(formatSummary(result));
    for (const output of isFastaMain ? [files.optinst, files.fasta] : [files.fasta]) {
      if (!output.isRequested) continue;
      const { from, to } = writeRealignedFasta(output, sites, result.classes[0].shifts);
      log(`${output.name} holds positions ${from} to ${to} of the best alignment`);
    }
  },
});
