import { countSimilarities } from '../analysis/repeats/count-similarities';
import { defineProgram, mainInput, mainOutput, parameter, sideOutput } from '../cli/program';
import type { Range } from '../core/interval/range';
import { writeAna } from '../formats/delila/index/ana';
import { readIndHeader } from '../formats/delila/index/ind-reader';
import { SubindWriter } from '../formats/delila/index/subind';
import { integer, orAuto, toggle } from '../formats/delila/parameters/types';

function resolveSimilarityRange(min: number | undefined, max: number | undefined, window: number): Range {
  return { from: min ?? Math.min(window, max ?? window), to: max ?? Math.max(window, min ?? window) };
}

export default defineProgram({
  name: 'indana',
  purpose: 'repeats',
  summary: 'count the similarities of an index, and pick out its repeats',
  description: `ana shows how many rows of the index have each similarity. The subindex holds each row whose similarity is in a range, marked with a star, after the row that it resembles. cluster reads it.

    A filter picks the rows that match over the whole window, unless it is given a range. The classic form, as the original, makes a subindex only if it is given parameters.`,
  examples: {
    'index --window 12 && indana --lowest 10': 'write ana, and a subind of rows that share 10 to 12 bases',
    'indana ind --ana -': 'only the table and the chart',
  },
  files: {
    ind: mainInput('the index that index writes'),
    subind: mainOutput('the repeats'),
    ana: sideOutput('the distribution of similarities', { signature: /^ indana: / }),
  },
  parameterFile: { name: 'indanap' },
  parameters: {
    lowest: parameter(orAuto(integer()), undefined, "the lowest similarity to pick; auto is the index's window"),
    highest: parameter(orAuto(integer()), undefined, "the highest similarity to pick; auto is the index's window"),
    breaks: parameter(toggle('b', 'n'), true, 'put an empty line before each group of rows', { mayBeAbsent: true }),
  },
  run({ files, values, origin, isFilter, log, warn }) {
    const reader = files.ind.openText({ reusesBuffer: true });
    const header = readIndHeader(reader);
    const range = resolveSimilarityRange(values.lowest, values.highest, header.window);
    const isRequested = isFilter || origin.lowest !== 'default' || origin.highest !== 'default';
    const subindexRange = isRequested && range.from >= 0 && range.from <= range.to ? range : undefined;
    const subind = subindexRange && new SubindWriter(files.subind, header, subindexRange, values.breaks);
    const counts = countSimilarities(reader, header.rowCount, { subind, subindexRange }, warn);
    writeAna(files.ana, header, counts, subindexRange);
    if (!subindexRange) log('indana: no subindex made; for one, give a range with 0 ≤ lowest ≤ highest');
  },
});
