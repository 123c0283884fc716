import { buildCurveFigure, findMarkMismatch, readCurve } from '../analysis/information/curve';
import { IMAGE_EXTENSIONS } from '../cli/extensions';
import {
  defineProgram,
  handWrittenInput,
  mainInput,
  mainOutput,
  optionalFlag,
  optionalInput,
  parameter,
} from '../cli/program';
import { readCurveMarks } from '../formats/delila/marks/curve-marks';
import { integer, orAuto, parseFlag, range, toggle, type ValueType } from '../formats/delila/parameters/types';
import { readWaves } from '../formats/delila/wave/wave';
import { plotSize } from '../formats/delila/xyplo/shared-types';
import { imageOptions, writeImageOutput } from './shared/image-output';
import { hasFlag, titleOption } from './shared/plot-columns';
import { ignoreStaleInput } from './shared/stale-inputs';

const positionListType: ValueType<number[]> = {
  placeholder: 'N,...',
  read: (cursor) => [cursor.integer()],
  write: (list) => list.join(' '),
  parse: (text) => text.split(',').map((item) => parseFlag(integer(), item)),
};

export default defineProgram({
  name: 'rsgra',
  purpose: 'logos',
  summary: 'draw the information curve of aligned sites',
  description: `Plots the information at each position, with error bars of one standard deviation, above a table of the counts. It shows negative values and small differences better than a logo.

A filter draws a chart, and also reads what makelogo reads: an alignment, a book, a symvec or a matrix. The classic form, or a rsgrap, gives the classic page, unless --size or --no-table is given.`,
  examples: {
    'rsgra start-codons.fa --first-position -20 --range -15,6 --ring -10,-9 -o curve.png': 'from aligned sites',
    'encode book | rseq - | rsgra - --no-table -o curve.svg': "from rseq's table, with a numbered axis",
  },
  files: {
    rsdata: mainInput("rseq's table, or aligned sites"),
    marks: handWrittenInput(
      'positions to point out, one a line, after an optional line of b and a position to divide at',
    ),
    wave: handWrittenInput('cosine waves, as for makelogo'),
    inst: optionalInput('the instructions to align a book by', { onRequest: true }),
    picture: mainOutput('the image', { extensions: IMAGE_EXTENSIONS }),
  },
  parameterFile: { name: 'rsgrap' },
  parameters: { range: parameter(orAuto(range()), undefined, 'the positions to draw; auto for all') },
  options: {
    ring: optionalFlag(positionListType, 'positions to mark with a circle', {
      aliases: ['mark'],
      mergeValues: (a = [], b = []) => [...a, ...b],
    }),
    divider: optionalFlag(integer(), 'draw a line just after this position'),
    firstPosition: optionalFlag(integer(), "the number of an alignment's first column"),
    table: parameter(toggle(), true, 'show the counts under the curve; otherwise the axis is numbered'),
    size: optionalFlag(plotSize, "the chart's size, cm; otherwise its width suits the positions"),
    ...titleOption,
    ...imageOptions,
  },
  async run(run) {
    const { files, values, warn } = run;
    const findInst = (isNeeded: boolean) =>
      (isNeeded && !files.inst.exists ? run.findInput('inst') : files.inst).openText();
    const curve = readCurve(files.rsdata.openText(), findInst, values, run);
    // makelogo's `marks` file has the same name but a different format.
    const marks = readCurveMarks(
      ignoreStaleInput(files.marks, warn, (reader) => findMarkMismatch(reader, curve.columns)).openText(),
    );
    const options = {
      title: values.title,
      size: values.size,
      hasTable: values.table,
      isClassic: (!run.isFilter || run.hasParameterFile) && values.table && !hasFlag(run.origin, ['size']),
      rings: [...marks.rings, ...(values.ring ?? [])],
      divider: values.divider ?? marks.divider,
      waves: readWaves(files.wave.openText()),
    };
    const figure = buildCurveFigure(curve, options, warn);
    await writeImageOutput(files.picture, figure, values);
  },
});
