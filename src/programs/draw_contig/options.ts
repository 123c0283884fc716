import { optionalFlag, parameter, type ValuesOf } from '../../cli/program';
import { integer, real, text, toggle } from '../../formats/delila/parameters/types';
import { DEFAULT_TEXT_STYLE } from '../../graphics/contig/features';
import { COLOUR_HELP, createNamedColoursType } from '../shared/farao/colours';
import { createListType, librariesOption, regionOption } from '../shared/farao/options';
import { widthType } from '../shared/figure-width';
import { imageOptions } from '../shared/image-output';
import { titleOption } from '../shared/plot-columns';

export const options = {
  annotations: optionalFlag(
    text('FILE'),
    "an annotation database or GFF, in place of the entry's own genes; or sites, beside them",
    {
      short: 'a',
      aliases: ['features'],
    },
  ),
  sites: optionalFlag(text('FILE'), 'BED or GFF, such as scan writes, to draw beside the genes'),
  coverage: optionalFlag(text('FILE'), 'a coverage database', { short: 'c' }),
  contig: optionalFlag(text('ID'), 'the contig to draw, if there are several', { short: 's' }),
  region: { ...regionOption.region, meaning: 'only this part of it' },
  types: optionalFlag(
    createListType('TYPE'),
    'only features of these types; otherwise all of a database, or the genes of a file',
    {
      short: 'p',
    },
  ),
  ...librariesOption,
  circular: parameter(toggle(), false, 'draw a circle'),
  gc: parameter(toggle(), true, 'show the GC content, if the sequence is given'),
  gcWindow: optionalFlag(
    integer({ min: 1 }),
    'the bases over which it is taken; otherwise a round number that suits the region',
  ),
  labels: parameter(toggle(), true, 'label the features'),
  ...titleOption,
  width: optionalFlag(
    widthType,
    'of the image; single is a journal column of 8.5 cm, and double, the default, 17.8 cm',
  ),
  rows: optionalFlag(
    integer({ min: 1, max: 1000 }),
    'wrap a linear map into so many rows; otherwise as the labels need',
  ),
  fontSize: parameter(real({ min: 3, max: 30 }), DEFAULT_TEXT_STYLE.size, 'in points', { aliases: ['fontsize'] }),
  ymax: optionalFlag(real({ above: 0, max: 1e12 }), 'the depth at the top of the tracks; otherwise the deepest fits'),
  typeColors: optionalFlag(createNamedColoursType('TYPE'), `the colours of a database's types: ${COLOUR_HELP}`, {
    aliases: ['type_colors'],
  }),
  libColors: optionalFlag(createNamedColoursType('LIBRARY'), "the libraries' colours", { aliases: ['lib_colors'] }),
  ...imageOptions,
};

export type Values = ValuesOf<typeof options>;
