import { runSweep, type Shard } from '../analysis/evolution/run-sweep';
import { IMAGE_EXTENSIONS } from '../cli/extensions';
import { defineProgram, mainOutput, optionalFlag, parameter, sideOutput } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { formatCount, quoteText } from '../core/errors';
import {
  joinShards,
  readSweepTable,
  type SweepRow,
  toSweepPoints,
  writeSweepTable,
} from '../formats/delila/ev/sweep-table';
import { integer, parseFlag, record, refine, toggle } from '../formats/delila/parameters/types';
import { drawSweepPlot } from '../graphics/evolution/sweep-plot';
import { evp } from './ev/parameters';
import { sweepParameters } from './evsweep/parameters';
import { imageOptions, selectImageFormat, writeImageOutput } from './shared/image-output';
import { titleOption } from './shared/plot-columns';

const shardNumbers = record<Shard>({ part: integer(), parts: integer() });
const shardType = refine<Shard>(
  {
    ...shardNumbers,
    placeholder: 'I/N',
    parse: (text) => parseFlag({ ...shardNumbers, placeholder: 'I/N' }, text.replace('/', ' ')),
    show: ({ part, parts }) => `${part}/${parts}`,
  },
  ({ part, parts }) => (part < 1 || part > parts) && `found ${part}/${parts}; expected I from 1 to N`,
);

export default defineProgram({
  name: 'evsweep',
  purpose: 'evolution',
  summary: 'run ev over a grid of parameters and seeds, on all cores',
  description: `Runs every combination of the values given, and writes a table with one row for each run: its parameters, \
Rfrequency, the last Rsequence and its mean over the second half of the run, and the first generation without mistakes. \
A row is what ev gives with the same parameters and seed.

A list is values separated by commas, or a range such as 1..30 or 256..1024:256. What no flag gives comes from evp, or is \
ev's default. On a cluster, give every job the same flags and its own --shard, and --join the tables.`,
  examples: {
    'evsweep --potential-sites 256,512 --seeds 1..3 --cycles 10000 -o sweep.tsv --plot sweep.png':
      'six runs, and their plot',
    'for i in 1 2; do evsweep --seeds 1..6 --shard $i/2 -o part$i.tsv; done': 'a sweep in two parts',
    'evsweep --join part1.tsv part2.tsv -o whole.csv': 'join the parts, checking that no run is missing',
  },
  alwaysFilter: true,
  operands: { usage: '[TABLE...]', min: 0, max: Infinity },
  files: {
    table: mainOutput('a row for each run, with tabs, or with commas if the name ends in .csv', {
      extensions: ['csv'],
    }),
    plot: sideOutput('Rsequence against Rfrequency, or against the parameter that was swept', {
      extensions: IMAGE_EXTENSIONS,
      signature: /^%%Creator: delila-ts/m,
    }),
  },
  parameterFile: evp,
  parameters: sweepParameters,
  options: {
    shard: parameter(shardType, { part: 1, parts: 1 }, 'do only part I of N'),
    join: parameter(toggle(), false, 'run nothing, but join the tables of the shards'),
    threads: optionalFlag(integer({ min: 1, max: 1024 }), 'runs at a time; one for each core unless given'),
    ...titleOption,
    ...imageOptions,
  },
  async run({ files, values, operands, openInput, showProgress, log }) {
    if (values.join && !operands.length) throw new UsageError('--join needs the tables to join');
    if (!values.join && operands.length) {
      throw new UsageError(`unexpected argument ${quoteText(operands[0])}; a list has commas, and tables need --join`);
    }
    // Validate the plot format first, so that an invalid file name fails before the sweep runs.
    selectImageFormat(files.plot, values);
    const rows: SweepRow[] = values.join
      ? joinShards(operands.flatMap((path) => readSweepTable(openInput(path).openText())))
      : runSweep(values, values.shard, values.threads, (completedCount, runCount) =>
          showProgress(`${completedCount} of ${runCount} runs`),
        );
    writeSweepTable(files.table, rows, files.table.extension === 'csv' ? ',' : '\t');
    const points = toSweepPoints(rows);
    if (files.plot.isRequested) await writeImageOutput(files.plot, drawSweepPlot(points, values.title), values);
    const perfectCount = points.filter(({ wasPerfect }) => wasPerfect).length;
    log(`${formatCount(rows.length, 'run')}, of which ${perfectCount} reached no mistakes`);
  },
});
