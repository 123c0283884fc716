import { buildLogo } from '../analysis/logo/build-logo';
import { extractTotals, formatCollectionSummary, formatLogoSummary } from '../analysis/logo/drawn-columns';
import { drawAlphabetTest } from '../analysis/logo/figure';
import { LogoOptionError } from '../analysis/logo/options';
import { exceedsPage } from '../analysis/logo/page';
import { readNamedMotifs } from '../analysis/logo/read-inputs';
import { IMAGE_EXTENSIONS } from '../cli/extensions';
import type { Output } from '../cli/output';
import { defineProgram, handWrittenInput, mainInput, mainOutput, optionalInput } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { InputError } from '../core/errors';
import { toKebabCase } from '../formats/delila/parameters/file';
import type { InstFinder } from '../formats/motif/column-counts';
import { stripMarkup } from '../graphics/logo/rich-text';
import type { Figure } from '../graphics/scene';
import { readDecorations } from './makelogo/decorations';
import { expandOutputPattern, isPattern } from './makelogo/numbered-files';
import { options } from './makelogo/options';
import { CLASSIC_DEFAULTS, parameters } from './makelogo/parameters';
import { applyWeblogoFlags, type Values, weblogoOptions } from './makelogo/weblogo';
import { selectImageFormat, writeImageOutput } from './shared/image-output';

/** Name and version of the original program, which downstream tools match in the EPS title. */
const EPS_TITLE = 'makelogo 9.66';

type Origins = Record<keyof Values, 'flag' | 'file' | 'default'>;

/** Validates `values` read from a makelogop, and applies `CLASSIC_DEFAULTS` to the omitted parameters. */
function applyParameterFileRules(values: Values, origin: Origins): Values {
  const { letterSize, cells } = values;
  if (origin.letterSize === 'file' && letterSize > 0 && letterSize < 1 && cells !== 'shrinkable' && cells !== 'boxed')
    throw new InputError(`makelogop: letter-size is ${letterSize}; expected 1, or b or s on the line for cells`);
  const omitted = Object.entries(CLASSIC_DEFAULTS).filter(([key]) => origin[key as keyof Values] === 'default');
  return { ...values, ...Object.fromEntries(omitted) };
}

const MODERN_ONLY = [
  'difference',
  'heights',
  'xLabel',
  'yLabel',
  'positionLabels',
  'numberInterval',
  'fontSize',
  'legend',
  'width',
  'panelsPerRow',
  'panelsPerPage',
] as const;

function checkStyle({ style }: Values, origin: Record<keyof Values, string>): void {
  const key = style === 'classic' && MODERN_ONLY.find((key) => origin[key] === 'flag');
  if (key) throw new UsageError(`--${toKebabCase(key)} is not for the classic style; add --style modern`);
}

const LARGE_STACK_COUNT = 5000;

/**
 * V8's allocation-site pretenuring puts a large logo's short-lived letters in the old generation, which doubles peak
 * memory.
 */
function disablePretenuring(): void {
  process.getBuiltinModule('node:v8').setFlagsFromString('--no-allocation-site-pretenuring');
}

/** Runs `action`, rethrowing a `LogoOptionError` as a `UsageError`. */
function translateOptionErrors<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof LogoOptionError ? new UsageError(error.message) : error;
  }
}

export default defineProgram({
  name: 'makelogo',
  purpose: 'logos',
  summary: 'draw a sequence logo',
  description: `Draws a stack of letters at each position, as high as the information there, in EPS, SVG, PDF or PNG.

    The input is an alignment (FASTA, A3M, Clustal, Stockholm, PHYLIP, MSF, Nexus, PIR, FASTQ, a table, or one sequence
    a line), a file of matrices (JASPAR, MEME, TRANSFAC, HOMER, HOCOMOCO, CIS-BP, UniPROBE, HMMER, CSV or ribl), a book or
    a symvec. Its format is told by its content.

    Several inputs or matrices become panels with one scale. If the name of the output holds %d or %s, each logo gets a
    file of its own, with its number or its name there.

    With no makelogop, or the one that --init writes, the logo is laid out to suit the data. A makelogop written for
    the original program gives the original's image.`,
  examples: {
    'makelogo start-codons.fa -o logo.png': 'a logo of aligned sequences',
    "makelogo start-codons.fa --first-position -20 --range -14,6 --title 'E. coli starts' --color-scheme colorblind -o logo.pdf":
      'numbered from the start codon, with a title',
    'makelogo motifs.jaspar --width single -o panels.pdf': 'every matrix of a file, as wide as a column of a journal',
    "makelogo motifs.jaspar -o 'logo-%s.svg'": 'a file for each matrix',
    'makelogo book -o logo.svg': 'a logo of a book',
  },
  operands: { usage: 'SYMVEC|- [MORE...]', min: 0, max: Infinity },
  files: {
    symvec: mainInput('symbol vectors from dalvec or alpro; or an alignment, a book or matrices', { short: 's' }),
    colors: handWrittenInput("each letter's red, green and blue"),
    marks: handWrittenInput('shapes and PostScript to draw on the logo'),
    wave: handWrittenInput('cosine waves to draw on the logo'),
    inst: optionalInput(
      'the instructions to align a book by, if not coordinate 0 or the inst in the working directory',
      {
        onRequest: true,
      },
    ),
    fin: optionalInput("WebLogo's way to name the input", { short: 'f', onRequest: true, startsFilter: true }),
    logo: mainOutput('the image', { extensions: IMAGE_EXTENSIONS, isLazy: true, aliases: ['fout'] }),
  },
  parameterFile: { name: 'makelogop', rejectsEmpty: true },
  parameters,
  options: { ...options, ...weblogoOptions },
  async run(run) {
    const { files, log, warn, isFilter } = run;
    const values = applyWeblogoFlags(
      run.hasParameterFile ? applyParameterFileRules(run.values, run.origin) : run.values,
    );
    checkStyle(values, run.origin);
    const format = selectImageFormat(files.logo, values);
    if (files.fin.exists && files.symvec.exists) throw new UsageError('the input is named twice');
    const inputs = [files.fin.exists ? files.fin : files.symvec, ...run.operands.slice(1).map(run.openInput)];
    const findInst: InstFinder = (isNeeded) => {
      const inst = isNeeded && !files.inst.exists ? run.findInput('inst') : files.inst;
      return Object.assign(inst.openText(), { isPickedUp: inst.isAutoDetected });
    };
    const isAlphabetTest = !isFilter && files.symvec.isEmpty;
    if (isAlphabetTest) log(`${files.symvec.name} is empty, so the alphabet is drawn`);
    if (!isAlphabetTest && values.difference && values.heights)
      throw new UsageError('--difference compares counts, so it cannot go with --heights');
    const motifs = isAlphabetTest ? [] : translateOptionErrors(() => readNamedMotifs(inputs, findInst, values, run));
    const { logos, drawFigure } = translateOptionErrors(() => buildLogo(motifs, values, run));
    if (logos.reduce((stackCount, { selection }) => stackCount + selection.drawn.length, 0) > LARGE_STACK_COUNT)
      disablePretenuring();
    const columns = motifs.flatMap((motif) => motif.columns);
    const decorations = {
      ...readDecorations(files, columns, values, warn),
      isClassic: !isFilter,
      names: { labels: run.origin.labels === 'flag' ? '--label' : 'makelogop', marks: files.marks.name },
    };
    const writeFigure = (output: Output, figure: Figure): Promise<void> => {
      const box = figure.eps?.boundingBox;
      if (format === 'eps' && box && exceedsPage(box)) warn('the bounding box reaches beyond the page');
      const title = format === 'eps' ? EPS_TITLE : stripMarkup(values.title || 'sequence logo');
      return writeImageOutput(output, { ...figure, title }, values);
    };
    if (isAlphabetTest) await writeFigure(files.logo, drawAlphabetTest({ ...decorations, options: values, warn }));
    else if (!isPattern(files.logo.path)) await writeFigure(files.logo, drawFigure({ ...decorations, format }));
    else {
      for (const [path, fileLogos] of expandOutputPattern(files.logo.path, logos, values.panelsPerPage)) {
        const output = run.openOutput(path);
        await writeFigure(output, drawFigure({ ...decorations, format, logos: fileLogos }));
        output.close();
      }
    }
    const isCollection = logos.length > Math.max(inputs.length, values.motif?.length ?? 0);
    if (isCollection) return log(formatCollectionSummary(logos.map(({ selection }) => selection)));
    for (const { selection, caption } of logos) {
      const lines = formatLogoSummary(selection, !isFilter);
      for (const line of isFilter ? extractTotals(lines) : lines)
        log(inputs.length > 1 ? `${line} (${caption})` : line);
    }
  },
});
