import type { Input } from '../cli/input';
import {
  defineProgram,
  mainInput,
  mainOutput,
  parameter,
  requiredInput,
  sideOutput,
  verifiedInput,
} from '../cli/program';
import { InputError } from '../core/errors';
import { rewriteInstCoordinates } from '../formats/delila/malign/cinst';
import { readOptalignClass } from '../formats/delila/malign/optalign';
import { type OptinstClass, readOptinstClass } from '../formats/delila/malign/optinst';
import { MALIN_VERSION, writeCinstTrailer, writeShiftDistribution } from '../formats/delila/malign/selected-class';
import { integer, real, refine } from '../formats/delila/parameters/types';

const MIN_VERSION = 1.07;

const versionType = refine(
  real(),
  (version) => version < MIN_VERSION && `${version} is too old; expected ${MIN_VERSION} or later`,
);

function readShifts(optalign: Input, rank: number, selectedClass: OptinstClass): number[] {
  if (!optalign.exists)
    throw new InputError(`${optalign.name}: no such file in this directory; expected malign's shifts`);
  const { runs, shifts } = readOptalignClass(optalign.openText(), rank);
  if (runs === selectedClass.runs && shifts.length === selectedClass.coordinates.length) return shifts;
  throw new InputError(`${optalign.name}: class ${rank} is not that of optinst; expected both from one run of malign`);
}

export default defineProgram({
  name: 'malin',
  purpose: 'models',
  summary: 'rewrite Delila instructions to one of the alignments that malign found',
  description: `Copies inst, giving each "get from" the coordinate that its sequence has in the chosen class. Offsets, comments and layout are kept, so delila makes the same book from the copy, realigned.

--offset moves every site downstream. In the classic form, as in the original, it raises coordinates on either strand, and so moves sites on the two strands in opposite directions.`,
  examples: {
    'malign --window -14,-5 && malin': 'write cinst and distribution for the best alignment',
    'malin optinst --class 2 > second.inst': 'the instructions of the second best',
  },
  files: {
    optinst: mainInput("malign's coordinates", { short: 'o' }),
    optalign: verifiedInput("malign's shifts, needed for distribution", { short: 'a' }),
    inst: requiredInput('the instructions that malign was given', { short: 'i', autoDetection: 'verified' }),
    cinst: mainOutput('the new instructions'),
    distribution: sideOutput('the shift of each sequence'),
  },
  parameterFile: { name: 'malinp', short: 'p', rejectsEmpty: true },
  parameters: {
    fileVersion: parameter(versionType, MALIN_VERSION, 'the version of malin that this file is for', {
      fileOnly: true,
    }),
    rank: parameter(integer({ min: 1 }), 1, 'which class of alignment to use; 1 is the best', { flag: 'class' }),
    offset: parameter(integer({ min: -1e9, max: 1e9 }), 0, 'the number of bases by which every site is moved'),
  },
  run({ files, values: { rank, offset }, isFilter, warn }) {
    const selectedClass = readOptinstClass(files.optinst.openText(), rank);
    const settings = { offset, isClassic: !isFilter };
    files.cinst.write(
      rewriteInstCoordinates(files.inst.readBytes(), files.inst.name, selectedClass.coordinates, settings, warn),
    );
    writeCinstTrailer(files.cinst, rank, selectedClass);
    if (files.distribution.isRequested)
      writeShiftDistribution(files.distribution, rank, readShifts(files.optalign, rank, selectedClass), settings);
  },
});
