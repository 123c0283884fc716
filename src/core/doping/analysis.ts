import {
  type DatabaseRead,
  type Experiment,
  mergeReads,
  sortByCloneNumber,
  sortBySequence,
  type UnconfirmedChange,
} from './clones';
import { type Column, tabulateColumns } from './frequencies';

/** The report data of one experiment. `reads` and `clones` are sorted by clone number. */
export interface Analysis extends Experiment {
  /** The title of the database. */
  title: string;
  /** The 1-based index of the experiment in the database. */
  number: number;
  clones: DatabaseRead[];
  clonesBySequence: DatabaseRead[];
  unconfirmedChanges: UnconfirmedChange[];
  columns: Column[];
}

export function analyseExperiment(experiment: Experiment, number: number, title: string): Analysis {
  const reads = sortByCloneNumber(experiment.reads);
  const { clones, unconfirmedChanges } = mergeReads(reads, experiment);
  const clonesBySequence = sortBySequence(clones, experiment.canonical);
  return {
    ...experiment,
    title,
    number,
    reads,
    clones,
    clonesBySequence,
    unconfirmedChanges,
    columns: tabulateColumns(experiment, clones),
  };
}
