/** The files and flags shared by the programs of a motif study. Spread them into a program's declaration. */

import { loadStudy, type Study } from '../../analysis/study/load-study';
import {
  type FilesOf,
  type Messages,
  mainInput,
  optionalFlag,
  optionalInput,
  parameter,
  type ValuesOf,
} from '../../cli/program';
import { integer, toggle } from '../../formats/delila/parameters/types';
import { streamGenome } from '../../formats/sequence/genome';
import { openIndexedGenomeFile } from './genome-file';
import { countFromFlag, createRegionOptions } from './region-flags';

export const studyFiles = {
  sequences: mainInput(
    'sequences (FASTA, FASTQ, GenBank, a book, one a line) or regions (BED, narrowPeak, GFF, a table)',
  ),
  control: optionalInput('sequences or regions to compare with, or a genome to sample them from', { onRequest: true }),
  genome: optionalInput('the genome of the regions; without --control, a control is sampled from it', {
    onRequest: true,
  }),
};

export const studyOptions = {
  size: optionalFlag(integer({ min: 1 }), 'take this many bases around the summit or centre of each region'),
  countFrom: countFromFlag,
  skipBad: parameter(toggle(), false, 'leave out the regions that are invalid or not in the genome, and count them'),
  seed: parameter(integer(), 1, 'the seed of the random numbers'),
};

interface StudyRun extends Pick<Messages, 'log' | 'warn'> {
  files: FilesOf<typeof studyFiles>;
  values: ValuesOf<typeof studyOptions>;
}

/** Loads the sequences and the control, and logs which control it is. */
export function readStudy(run: StudyRun): Study {
  const { files, values, log, warn } = run;
  const { control, genome } = files;
  const study = loadStudy({
    sequences: files.sequences.openText(),
    control: control.exists ? { reader: control.openText(), indexed: openIndexedGenomeFile(control, warn) } : undefined,
    genome: genome.exists
      ? {
          name: genome.name,
          source: openIndexedGenomeFile(genome, warn) ?? streamGenome(genome.openText({ reusesBuffer: true })),
        }
      : undefined,
    size: values.size,
    skipBad: values.skipBad,
    regionOptions: createRegionOptions(values.countFrom, run),
    seed: values.seed,
    warn,
  });
  log(`control: ${study.control.description}`);
  return study;
}
