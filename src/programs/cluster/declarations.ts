import {
  type FilesOf,
  mainInput,
  mainOutput,
  optionalFlag,
  optionalInput,
  parameter,
  type Run,
  sideOutput,
  type ValuesOf,
} from '../../cli/program';
import { MAX_WINDOW_LENGTH } from '../../formats/delila/index/ind-reader';
import { integer, oneOf, toggle } from '../../formats/delila/parameters/types';

const yesOrNo = toggle('y', 'n');

export const declaredFiles = {
  subind: mainInput('the sequences, as FASTA, GenBank or a book; or the repeats that indana picked'),
  book: optionalInput('with a subindex: the sequences that were indexed, if not the file named book', {
    onRequest: true,
  }),
  inst: optionalInput(
    'the instructions that made the book, if not the file named inst; they line pieces up in clumps',
    { onRequest: true },
  ),
  result: mainOutput('for sequences the table of matches, and for a subindex the clumps', { onRequest: true }),
  clumps: sideOutput('groups of related sources, with their charts and bases', { isLazy: true }),
  pairs: sideOutput('a chart for each two sources that match', { isLazy: true }),
  matches: sideOutput('a tab-separated table of the shared intervals', { onRequest: true }),
};

export const parameters = {
  debugging: parameter(yesOrNo, false, 'list the matching points above each chart in pairs'),
  showFragments: parameter(yesOrNo, false, 'chart pairs that have too many matches too'),
  writePairs: parameter(yesOrNo, true, 'write pairs'),
  writeClumps: parameter(yesOrNo, true, 'write clumps'),
  matchParameter: parameter(integer(), 0, 'intervals allowed between two pieces; 0 for as many as fit end to end', {
    mayBeAbsent: true,
  }),
};

export const options = {
  window: optionalFlag(
    integer({ min: 1, max: MAX_WINDOW_LENGTH }),
    'for sequences: the shortest repeat; otherwise the shortest that chance hardly ever gives',
  ),
  strands: optionalFlag(oneOf('one', 'both'), 'for sequences: one leaves out inverted repeats'),
  between: parameter(toggle(), false, 'for sequences: leave out the repeats within one sequence'),
  merge: parameter(
    toggle(),
    true,
    'for a subindex: report whole connected groups and true coordinates; off in the classic form',
  ),
  within: parameter(
    toggle(),
    false,
    'for a subindex, as a filter or with --merge or --matches: report repeats within one source too',
  ),
};

export type ClusterRun = Run<FilesOf<typeof declaredFiles>, ValuesOf<typeof parameters> & ValuesOf<typeof options>>;
