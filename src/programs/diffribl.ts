import { compareMatrices, drawDistanceChart } from '../analysis/information/compare-matrices';
import { checkRangeWithin } from '../analysis/information/ri-matrix';
import type { Input } from '../cli/input';
import { defineProgram, mainInput, optionalFlag, optionalInput, parameter, sideOutput } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { addErrorContext, InputError, type Reporter } from '../core/errors';
import { getRangeWidth } from '../core/interval/range';
import { toStrandSign } from '../core/interval/strand';
import { computeShiftedDistance } from '../core/motif/matrix-distance';
import type { WeightMatrix } from '../core/motif/weight-matrix';
import { text, toggle } from '../formats/delila/parameters/types';
import { formatPosdiffRow, MEASURES, writePosdiffHeader, writePosdiffShift } from '../formats/delila/posdiff/writer';
import { looksLikeRibl, readRibl } from '../formats/delila/ribl/ribl';
import { readWeightMatrices } from '../formats/motif/weight-matrices';
import { formatFixed } from '../io/numbers';
import { diffriblParameters } from './diffribl/parameters';
import { writeImageOutput } from './shared/image-output';
import { chartOptions, resultOutput, routeResultOutputs, tableOutput, writeRow } from './shared/results';

function readOneMatrix(file: Input, motif: string | undefined, flag: string, { log, warn }: Reporter): WeightMatrix {
  const reader = file.openText();
  if (motif === undefined && looksLikeRibl(reader.sample())) {
    const matrix = readRibl(reader);
    if (looksLikeRibl(reader.sample())) warn(`${file.name} holds several matrices; took the first (${flag} chooses)`);
    return matrix;
  }
  const matrices = readWeightMatrices(reader, { names: motif === undefined ? undefined : [motif], log, warn });
  if (matrices.length === 1) return matrices[0];
  throw new InputError(`${file.name}: ${matrices.length} matrices match; expected ${flag} to name one`);
}

export default defineProgram({
  name: 'diffribl',
  purpose: 'models',
  summary: 'measure how far apart two weight matrices are',
  description: `Compares matrices A and B position by position, and can slide B along A to find where they agree best.
    They may be in any format that scan reads, or aligned sites.

    The measures are: euclidean, the distance between the four weights at each position, added up; whole, the distance
    between the matrices as two points; difference, the signed sum; scan, the mean Ri that A gives to B's sites; zhang,
    the distance between the base frequencies, added up; and normalised, that on a scale from 0 to 1. In the filter form,
    a short or uninformative overlap is never the best shift, and sums over the overlap are compared per position.`,
  examples: {
    'ri book --range -15,5 --ribl ribl -o scores; diffribl ribl start-codons.fa --measure scan --shifts -25,-15 --table -':
      'find how two models of the same sites are numbered',
  },
  operands: { usage: '[A B]', min: 0, max: 2 },
  files: {
    ribla: mainInput('matrix A'),
    riblb: optionalInput('matrix B; the classic form reads riblb', { onRequest: true }),
    posdiff: resultOutput('the value at each position, for each shift'),
    drxyin: sideOutput('the total for each shift, for xyplo', { signature: /^ *-?\d+ +-?\d+\.\d{6}\n/ }),
    table: tableOutput('the total for each strand and shift'),
  },
  parameterFile: { name: 'diffriblp' },
  parameters: diffriblParameters,
  options: {
    bothStrands: parameter(toggle(), false, 'try the reverse complement of B too, and report the better'),
    motifA: optionalFlag(text('NAME'), 'which matrix of a collection is A'),
    motifB: optionalFlag(text('NAME'), 'which is B'),
    ...chartOptions,
  },
  async run(run) {
    const { files, values, operands, isFilter, log, warn } = run;
    const { measure, range } = values;
    if (operands[1] && files.riblb.exists) throw new UsageError('riblb is named twice');
    if (isFilter && !operands[1] && !files.riblb.exists) throw new UsageError('too few arguments; expected A B');
    const fileB = files.riblb.exists ? files.riblb : run.openInput(operands[1] ?? 'riblb');
    const a = readOneMatrix(files.ribla, values.motifA, '--motif-a', run);
    const b = readOneMatrix(fileB, values.motifB, '--motif-b', run);
    if (range) addErrorContext(files.ribla.name, () => checkRangeWithin(range, a, 'the matrix'));

    const distances = compareMatrices(a, b, { ...values, isClassic: !isFilter });
    const { shifts, strands, bestStrand } = distances;
    const { comparison, strand, totals, best } = bestStrand;
    const nameB = strand > 0 ? b.name : `${b.name} (reverse complement)`;

    const { classic, table, image: picture } = routeResultOutputs(files.posdiff, files.table, values);
    writePosdiffHeader(classic, measure, a.name, nameB);
    if (classic.isRequested)
      for (const shift of shifts) writePosdiffShift(classic, comparison, computeShiftedDistance(comparison, shift));
    for (const { shift, total } of totals) files.drxyin.writeLine(formatPosdiffRow(shift, total));
    writeRow(table, ['strand', 'shift', 'total']);
    for (const result of strands)
      for (const { shift, total } of result.totals)
        writeRow(table, [toStrandSign(result.strand), shift, formatFixed(total, 0, 6)]);
    if (picture.isRequested) await writeImageOutput(picture, drawDistanceChart(distances, values.title), values);

    if (isFilter && getRangeWidth(b) > getRangeWidth(a) && measure !== 'scan' && !range)
      warn(`${b.name} is wider than ${a.name}, and its ends may go uncompared; put the wider matrix first`);
    const shiftText = `${shifts.length > 1 ? 'best ' : ''}at shift ${best.shift}`;
    const result = `${shiftText}, ${MEASURES[measure].quantity} = ${formatFixed(best.total, 0, 6)}`;
    log(
      `${a.name} against ${nameB}: ${best.cost < Infinity ? result : `they do not overlap${isFilter && shifts.length > 1 ? ' enough at any shift' : ''}`}`,
    );
  },
});
