import type { Input } from '../../cli/input';
import { UsageError } from '../../cli/usage-error';
import { addErrorContext, InputError } from '../../core/errors';
import { assignSources, type SourcePiece } from '../../core/repeats/hits';
import { MatchFinder } from '../../core/repeats/maximal-matches';
import { alignPieces } from '../../formats/delila/book/alignment';
import { describeInvalidHit, readHitGroups } from '../../formats/delila/cluster/hit-groups';
import { writeClassicReports } from '../../formats/delila/cluster/reports';
import { readSubind } from '../../formats/delila/index/subind';
import type { TextReader } from '../../io/text-reader';
import { openBook } from '../shared/aligned-book';
import { ignoreStaleInput } from '../shared/stale-inputs';
import type { ClusterRun } from './declarations';
import { startReports, writeMatchReports } from './reports';

/** Clusters a subindex: the last step of the pipeline index, indana, cluster. */
export function clusterSubindex(reader: TextReader, run: ClusterRun): void {
  const { files, isFilter, log, warn } = run;
  const values = { ...run.values, merge: run.origin.merge === 'flag' ? run.values.merge : isFilter };
  const needsMatches = values.merge || files.matches.isRequested;
  if (values.within && !needsMatches) throw new UsageError('--within needs --merge or --matches');
  const { headerLines, matchLength, rows } = readSubind(reader);
  if (values.window || values.strands || values.between)
    throw new UsageError('--window, --strands and --between are for sequences, not for a subindex');
  if (!matchLength && (needsMatches || values.matchParameter <= 0))
    reader.fail('the range of similarities starts at 0, so everything matches; expected at least 1', 1);
  // In filter mode the main output gets the clumps unless --clumps is given; in classic mode only if -o is given.
  const isResultClumps = isFilter ? !files.clumps.isRequested : files.result.isRequested;
  const reports = startReports({ ...files, clumps: isResultClumps ? files.result : files.clumps }, headerLines, values);
  const isClassic = !values.merge && (reports.pairs ?? reports.clumps) !== undefined;

  const members = readMembers(run, isClassic);
  const groups = readHitGroups(reader, rows, members);
  const hitError = describeInvalidHit(groups);
  const isBookAutoDetected = isFilter && !files.book.exists;
  if (hitError && (needsMatches || isBookAutoDetected))
    reader.fail(`${hitError}; expected the book that was indexed`, 0);
  if (hitError) warn(`${reader.name}: ${hitError}`);
  if (groups.length && members.at(-1)?.source.number === 1 && !values.within)
    log('cluster: the book has one source, and matches within a source are reported only with --merge --within');
  if (isClassic)
    addErrorContext(reader.name, () => writeClassicReports(reports, { members, groups, matchLength }, values));
  if (!needsMatches) return;
  const matches = addErrorContext(reader.name, () => new MatchFinder(groups, matchLength, values.within).listMatches());
  log(`cluster: ${writeMatchReports(matches, values.merge ? reports : {}, [files.matches])}`);
}

/** Reads the book's pieces. Only the classic reports need them aligned by inst. */
function readMembers({ files, isFilter, findInput, warn }: ClusterRun, needsAlignment: boolean): SourcePiece[] {
  const file = files.book.exists ? files.book : findInput('book');
  if (!file.exists)
    throw new InputError('book: no such file in the working directory; expected the book that was indexed');
  const book = openBook(file, isFilter, warn);
  const pieces = [...book.pieces];
  const alignMembers = (inst: TextReader) => [
    ...alignPieces(pieces, { mode: needsAlignment ? 'inst' : 'first', inst, isClassic: !isFilter, warn }),
  ];
  const inst: Input = files.inst.exists || !needsAlignment ? files.inst : findInput('inst');
  // An inst from another book is detected by the error that aligning with it throws.
  const matchingInst = ignoreStaleInput(inst, warn, (text) => alignMembers(text) && false);
  return assignSources(alignMembers(matchingInst.openText()), book.isConverted);
}
