import { estimateClistBounds, generateClistLines, generateListLines } from '../analysis/listing/aligned-pages';
import { resolveBaseColours, resolveListingRange } from '../analysis/listing/aligned-sites';
import { IMAGE_EXTENSIONS } from '../cli/extensions';
import { defineProgram, handWrittenInput, mainOutput, sideOutput } from '../cli/program';
import { AlignedListing } from '../formats/delila/book/aligned-listing';
import { readLabels, readValues } from '../formats/delila/book/listing-annotations';
import { readColors } from '../formats/delila/colors/reader';
import { drawListing, generateListingPostScript } from '../graphics/listing/listing';
import { writeLines } from '../io/sink';
import { alistParameters, upgradeAlistp } from './alist/parameters';
import { firstPositionOption, openSites, sitesFiles } from './shared/aligned-book';
import { imageOptions, selectImageFormat, writeImageOutput } from './shared/image-output';
import { countRows, describeRowCountMismatch, ignoreStaleInput } from './shared/stale-inputs';

export default defineProgram({
  name: 'alist',
  purpose: 'models',
  summary: 'list aligned sites under a ruler',
  description: `Writes one site to a line, with its aligned base at position 0, as plain text (list) and in colour
    (clist). Labels from namelist and numbers from avalues, such as the scores that ri gives, can stand beside them.`,
  examples: {
    'alist start-codons.fa --first-position -20 --no-paging': 'numbered from the start codon',
    'alist book --place piece --no-paging': 'the sites and where they lie',
    'alist book --range -15,5 --clist sites.pdf -o sites.txt': 'as text and in colour',
  },
  files: {
    ...sitesFiles,
    colors: handWrittenInput("each base's red, green and blue"),
    namelist: handWrittenInput('a label for each piece, one to a line'),
    avalues: handWrittenInput('after a line "* title", a row of numbers for each piece'),
    namebook: handWrittenInput('not used, and warned of if it is not empty'),
    list: mainOutput('the listing'),
    clist: sideOutput('the listing in colour, as an image', {
      extensions: IMAGE_EXTENSIONS,
      signature: /^%%Creator: delila-ts/m,
    }),
  },
  parameterFile: { name: 'alistp', short: 'p', upgradeText: upgradeAlistp },
  parameters: alistParameters,
  options: { firstPosition: firstPositionOption, ...imageOptions },
  async run(run) {
    const { files, values, isFilter, warn } = run;
    if (!files.namebook.isEmpty) warn(`${files.namebook.name} is not used; put labels in namelist`);
    const format = selectImageFormat(files.clist, values);
    const requestedMode = values.align ?? (isFilter ? undefined : 'inst');
    const mode = requestedMode === 'inst' && files.inst.isEmpty ? 'book' : requestedMode;
    const book = openSites(run, { mode, firstPosition: values.firstPosition });
    const range = resolveListingRange(book, values.range);
    const namelist = ignoreStaleInput(files.namelist, warn, (text) => {
      // namelist may have fewer labels than the book has pieces.
      const labelCount = countRows(text);
      return labelCount > book.count && describeRowCountMismatch(labelCount, book.count);
    });
    const avalues = ignoreStaleInput(files.avalues, warn, (text) => {
      text.nextLine();
      return describeRowCountMismatch(countRows(text), book.count);
    });
    const notes = {
      labels: readLabels(namelist.openText()),
      ...readValues(avalues.openText(), values.valueFormat.column, book.count),
    };
    const table = new AlignedListing(book, range, notes, { ...values, isClassic: !isFilter });

    for (const { text, bases = '', after = '', role } of generateListLines(table, values))
      files.list.writeLine((role === 'new page' ? '\f' : '') + text + bases + after);
    if (!files.clist.isRequested) return;
    const landscape = values.orientation === 'landscape';
    const colours = resolveBaseColours(
      files.colors.isEmpty ? undefined : readColors(files.colors.openText()),
      Boolean(book.isConverted),
    );
    const style = { ...values, title: 'alist 6.64', landscape, colours };
    const lines = generateClistLines(table, values, run.hasParameterFile);
    if (format === 'eps')
      writeLines(files.clist, generateListingPostScript(lines, style, estimateClistBounds(table, values)));
    else await writeImageOutput(files.clist, drawListing(lines, style), values);
  },
});
