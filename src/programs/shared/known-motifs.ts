/** The flags that supply matrices. Spread `knownMotifOptions` into a program's `options`. */

import { delimiter } from 'node:path';
import type { Input } from '../../cli/input';
import { optionalFlag, type Run, type ValuesOf } from '../../cli/program';
import { UsageError } from '../../cli/usage-error';
import { addErrorContext } from '../../core/errors';
import { createConsensusMatrix } from '../../core/motif/consensus';
import type { CountMatrix } from '../../core/motif/count-matrix';
import { text } from '../../formats/delila/parameters/types';
import { readCountCollection } from '../../formats/motif/collection';
import { getEnvironmentVariable } from '../../platform/environment';
import { declareRepeatableFlag } from './repeatable-flag';

const VARIABLE = 'DELILA_MOTIFS';

export const knownMotifOptions = {
  // Unlike `declareRepeatableFlag`, this keeps `parse: String`, which exempts a path from typographic normalization.
  motifs: optionalFlag(text('FILE'), `known motifs, in any format that scan reads; otherwise ${VARIABLE} names them`, {
    mergeValues: (previous, next) => `${previous}\0${next}`,
  }),
};

export const motifSelectionFlag = declareRepeatableFlag(
  text('NAME'),
  'use only the matrices of this identifier or name',
);

export const consensusFlag = declareRepeatableFlag<CountMatrix>(
  {
    placeholder: 'IUPAC',
    read: (cursor) => createConsensusMatrix(text().read(cursor)),
    parse: createConsensusMatrix,
    write: ({ name }) => name,
  },
  'a matrix made from a consensus, such as TGASTCA',
);

export type KnownMotifRun = Pick<
  Run<unknown, ValuesOf<typeof knownMotifOptions>>,
  'values' | 'openInput' | 'log' | 'warn'
>;

/** Opens the files of `--motifs`, each once. */
export const openNamedMotifFiles = ({ values, openInput }: KnownMotifRun): Input[] =>
  [...new Set(values.motifs?.split('\0'))].map(openInput);

/** Opens the files of `--motifs`, or else those of DELILA_MOTIFS, a list like PATH. Returns none if neither is given. */
export function openKnownMotifFiles(run: KnownMotifRun): Input[] {
  if (run.values.motifs !== undefined) return openNamedMotifFiles(run);
  const paths = [...new Set(getEnvironmentVariable(VARIABLE)?.split(delimiter))].filter(Boolean);
  if (paths.length) run.log(`using ${paths.join(', ')} from ${VARIABLE}`);
  return addErrorContext(VARIABLE, () => paths.map(run.openInput));
}

/** Reads the known motifs as counts. Without `isOptional`, it is a usage error if no file is given. */
export function readKnownMotifs(run: KnownMotifRun, { isOptional = false } = {}): CountMatrix[] {
  const readers = openKnownMotifFiles(run).map((file) => file.openText());
  if (!readers.length && !isOptional) throw new UsageError(`no known motifs; expected --motifs FILE or ${VARIABLE}`);
  return readCountCollection(readers, { log: run.log, warn: run.warn });
}
