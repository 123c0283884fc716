import { parameter } from '../../cli/program';
import { MAX_SEED } from '../../core/stats/shift-register';
import { alignmentModeType } from '../../formats/delila/book/alignment';
import { integer, range, real, refine, type ValueType } from '../../formats/delila/parameters/types';

const offsetRangeType = range({ min: -1_000_000, max: 1_000_000 });
const shiftRangeType = refine(
  offsetRangeType,
  ({ from, to }) => (from > 0 || to < 0) && `${from} to ${to} excludes 0; expected FROM ≤ 0 ≤ TO`,
);

/** A boolean as a flag. In the parameter file it is an integer, which the outputs echo unchanged. */
const numericToggleType: ValueType<number | boolean> = {
  placeholder: '',
  spelling: '1 yes, 0 no',
  read: (cursor) => cursor.integer(),
  write: (value) => String(Number(value)),
};

export const malignParameters = {
  window: parameter(offsetRangeType, { from: -10, to: 10 }, 'the positions whose uncertainty counts, from the anchor'),
  shifts: parameter(shiftRangeType, { from: -5, to: 5 }, 'how far a sequence may slide each way'),
  seed: parameter(integer({ min: 1, max: MAX_SEED }), 54321, 'starts the random numbers'),
  randomSequences: parameter(
    integer({ min: 0, max: 1_000_000 }),
    0,
    'align this many random sequences in place of the book',
  ),
  shuffles: parameter(integer({ max: 10_000_000 }), 100, 'runs from random shifts, after the one from the anchors'),
  paired: parameter(numericToggleType, false, 'sequences 1 and 2, 3 and 4, ... are the two strands of one site'),
  progress: parameter(integer(), -1, 'print H: -1 never, 0 after each run, 1 after each pass'),
  newalignPeriod: parameter(integer(), -1, 'newalign: -1 none, 0 the ends of each run, N also every Nth pass'),
  uncertPeriod: parameter(integer(), -1, 'uncert: -1 empty, 0 after each pass, N also every Nth sequence'),
  tolerance: parameter(real({ above: 0 }), 0.0001, 'a pass that gains fewer bits than this has stalled'),
  stalledPasses: parameter(
    integer({ min: 1, max: 1_000_000 }),
    50,
    'a run gives up after more stalled passes in a row than this',
  ),
  align: parameter(alignmentModeType, 'inst', 'the anchor: from inst, the first base, or book coordinate -1', {
    isPresent: (cursor) => cursor.peekLine().trim() !== '',
  }),
};
