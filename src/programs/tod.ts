import { processReads } from '../analysis/sequencer/process-reads';
import { FASTA_EXTENSIONS } from '../cli/extensions';
import {
  defineProgram,
  handWrittenInput,
  mainInput,
  mainOutput,
  optionalFlag,
  parameter,
  sideOutput,
} from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { formatCount } from '../core/errors';
import type { Markers } from '../core/sequence/read-trimming';
import { oneOf, toggle } from '../formats/delila/parameters/types';
import { formatDbLine, formatSummaryLine, writeLanesAsFasta } from '../formats/delila/tod/lanes';
import { readNamedReads, readReads } from '../formats/delila/tod/reads';
import { createMarkerType, editScript } from '../formats/delila/tod/todp';
import { createSheetFromReads } from '../formats/delila/tod/unlisted';
import { writeLines } from '../io/sink';
import { failInput, listReadFiles, readSheet, resolveRunDate } from './tod/inputs';

export default defineProgram({
  name: 'tod',
  purpose: 'sequencer',
  summary: "name and trim a sequencer's reads, as FASTA or for the sites program",
  description: `Names each read from the sample sheet, applies hand edits, and cuts it down to the interval from marker R1
    to marker R2, on whichever strand has them in that order. A read without exactly one copy of each is kept whole.

    The sheet is the instrument's binary file, or a CSV or TSV table of lane, plasmid and primer. Reads are the classic
    abi file, FASTA, .ab1 traces or .seq files. Such a read finds its lane by a name like lane7, Sample_07 or
    PLASMID_PRIMER, by a fourth column of the sheet that names it, or by the lane recorded in its trace.

    With no sheet, each read keeps the name of its file or record, and takes the next lane. It is then cut only if a
    marker is given. Among several traces, one that is corrupt or has no base calls is left out and counted.

    An edit that does not fit its read is an error. With both the binary sheet and the classic abi file it is only a
    warning, and the edit is skipped or clamped to the read, as the original does.`,
  examples: {
    'tod traces/ > reads.fa': 'the base calls of a directory of .ab1 files, as FASTA',
    'tod sequencer-reads.fa --ssb sample-sheet.csv --r1 gaattc --r2 ggatcc > db':
      'cut FASTA reads at EcoRI and BamHI sites',
    'tod sequencer-reads.fa --ssb sample-sheet.csv --edit 2,14,16,a --results results':
      'replace base 15 of lane 2, and keep an account',
  },
  operands: { usage: '[READS...]', min: 0, max: Infinity },
  files: {
    abi: mainInput('the reads, or a directory of them'),
    ssb: handWrittenInput('the sample sheet, which the classic form needs'),
    thedate: handWrittenInput("the run's date, from makedate; with a table for a sheet it may be left to be today"),
    db: mainOutput('an entry for each read, or FASTA', { extensions: FASTA_EXTENSIONS }),
    results: sideOutput('an account of every edit and cut'),
    summary: sideOutput('a line for every lane', { signature: /^SUMMARY: / }),
  },
  parameterFile: { name: 'todp' },
  parameters: {
    r1: parameter(createMarkerType('R1, before the insert'), 'gaattc', 'the marker before the insert', {
      unremarked: true,
    }),
    r2: parameter(createMarkerType('R2, after the insert'), 'ggatcc', 'the marker after the insert', {
      unremarked: true,
    }),
    edit: parameter(editScript, [], 'the bases replace what lies between positions P1 and P2; d only deletes', {
      unremarked: true,
      mayBeAbsent: true,
      mergeValues: (earlier, later) => [...earlier, ...later],
    }),
  },
  options: {
    format: optionalFlag(
      oneOf('db', 'fasta'),
      'the main output; otherwise FASTA if its name says so or there is no sheet',
    ),
    strict: optionalFlag(toggle(), 'whether an edit that does not fit its read is an error'),
  },
  run({ files, values, origin, isFilter, operands, openInput, log, warn }) {
    const hasMarkers = [origin.r1, origin.r2].map((from) => from !== 'default');
    if (!isFilter && !files.ssb.exists) failInput('ssb: no such file in this directory; expected the sample sheet');
    if (!isFilter && hasMarkers.includes(false))
      failInput('todp: missing or empty; expected two markers, there or as --r1 and --r2');
    const isNamedFasta = FASTA_EXTENSIONS.includes(files.db.extension);
    if (isNamedFasta && values.format === 'db') throw new UsageError(`${files.db.name} is named as FASTA, not as a db`);
    const isFasta = values.format ? values.format === 'fasta' : isNamedFasta || !files.ssb.exists;
    const shouldTrim = files.ssb.exists || hasMarkers.includes(true);

    const loadedSheet = files.ssb.exists ? readSheet(files.ssb, warn) : undefined;
    const inputs = [files.abi, ...operands.slice(1).map(openInput)].flatMap((input) => listReadFiles(input, openInput));
    const { sheet, reads } = loadedSheet
      ? { sheet: loadedSheet, reads: [...readReads(inputs, loadedSheet.samples, warn)] }
      : createSheetFromReads([...readNamedReads(inputs, warn)], isFasta && !shouldTrim);
    const date = resolveRunDate(files.thedate, sheet, files.ssb.name);
    if (!reads.length) warn(`${files.abi.name}: holds no read`);
    const markers: Markers | undefined = shouldTrim ? [values.r1, values.r2] : undefined;
    const {
      lanes,
      trimmedCount,
      reportLines = [],
    } = processReads(
      sheet,
      reads,
      {
        date,
        markers,
        edits: values.edit,
        isStrict: values.strict,
        hasReport: files.results.isRequested,
        keepsMarkerOrientation: !isFilter,
      },
      { log, warn },
    );

    writeLines(files.results, reportLines);
    const nonEmptyLanes = lanes.filter(({ sequence }) => sequence);
    if (isFasta) writeLanesAsFasta(files.db, nonEmptyLanes);
    else writeLines(files.db, nonEmptyLanes.map(formatDbLine));
    writeLines(files.summary, ['SUMMARY: ', ...lanes.map(formatSummaryLine)]);
    const trimDescription = markers
      ? `${trimmedCount} of them cut from ${markers.join(' to ')}`
      : 'kept whole for want of --r1 and --r2';
    log(`tod: ${formatCount(nonEmptyLanes.length, 'read')}, ${trimDescription}`);
  },
});
