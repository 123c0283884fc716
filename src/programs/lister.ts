import { generateListings } from '../analysis/listing/listings';
import { IMAGE_EXTENSIONS } from '../cli/extensions';
import type { Input } from '../cli/input';
import { defineProgram, handWrittenInput, mainInput, mainOutput, sideOutput, verifiedInput } from '../cli/program';
import { readColors } from '../formats/delila/colors/reader';
import { writeListings } from '../formats/delila/lister/listing';
import { type Colouring, createFileColouring, createSchemeColouring } from '../graphics/logo/colours';
import { drawSequenceMap } from '../graphics/map/map';
import { createListingStyle, options, parameters, type Values } from './lister/parameters';
import { readSources } from './lister/sources';
import { selectImageFormat, writeImageOutput } from './shared/image-output';

export default defineProgram({
  name: 'lister',
  purpose: 'search',
  summary: 'list and draw sequences with their features, genes and sequence walkers',
  description: `Shows each piece with a ruler, its translations, the genes of a GenBank entry, and features from BED, GFF,
    scan, multiscan, orf, evd or dbbk: as text in list, and as an image in map. If the main output is named .png, .svg, .pdf or .eps, it is
    the image. PDF and EPS are broken into pages where one does not hold the map.

    A site with a weight matrix is drawn as a walker: each base is as tall as its weight in bits, and hangs upside down
    where that is negative. In text, its favourable bases are uppercase letters.`,
  examples: {
    'lister lambda.gb --region 38030-38150 --amino-acids peptides': 'the start of lambda cro as text',
    'multiscan lambda.gb --ecoli-rbs | orf - --genome lambda.gb > features; lister lambda.gb --region 37900-38260 -o map.png':
      'ribosome binding sites as walkers, with their genes',
    'multiscan lambda-genes.gb --ecoli-rbs | lister lambda-genes.gb --features - --top 3 -o best.png':
      "the three best sites, with the entry's own genes",
  },
  files: {
    book: mainInput('a book, FASTA or GenBank', { short: 'b' }),
    features: verifiedInput(
      'what to show under the sequence: BED, GFF, scanfeatures, orffeatures, evfeatures or changes',
    ),
    colors: handWrittenInput("each base's red, green and blue in walkers"),
    marks: handWrittenInput("shapes and PostScript to draw on the map, or delila's marksdelila"),
    list: mainOutput('the listing as text', { extensions: IMAGE_EXTENSIONS }),
    map: sideOutput('the listing as an image', {
      extensions: IMAGE_EXTENSIONS,
      signature: /^%%Creator: delila-ts/m,
    }),
  },
  parameterFile: { name: 'listerp' },
  parameters,
  options,
  async run(run) {
    const { files, values, warn } = run;
    const { list, map } = files;
    const isListDrawn = IMAGE_EXTENSIONS.includes(list.extension) || (values.format !== undefined && !map.isRequested);
    const imageOutputs = [...(isListDrawn ? [list] : []), ...(map.isRequested ? [map] : [])];
    const style = createListingStyle(values);
    const sources = readSources(files, values, run);
    const listingStream = generateListings(sources, values, warn);
    const bufferedListings = imageOutputs.length ? [...listingStream] : [];

    for (const output of imageOutputs) {
      const { lowestBits, sideways, key: hasKey, title } = values;
      const mapStyle = { ...style, lowestBits, sideways, hasKey, getColour: createColouring(files.colors, values) };
      const isPaged = ['eps', 'pdf'].includes(selectImageFormat(output, values));
      const mapOptions = {
        title,
        isPaged,
        marks: { source: files.marks.name, definitions: sources.marks.definitions },
      };
      await writeImageOutput(output, drawSequenceMap(bufferedListings, mapStyle, mapOptions), values);
    }
    if (!isListDrawn)
      writeListings(list, values.title ?? '', imageOutputs.length ? bufferedListings : listingStream, {
        ...values,
        ...style,
      });
  },
});

function createColouring(colors: Input, { colorScheme }: Values): Colouring {
  if (!colorScheme && !colors.isEmpty) return createFileColouring(readColors(colors.openText()), 4, true);
  return createSchemeColouring(colorScheme ?? 'standard', 4) as Colouring;
}
