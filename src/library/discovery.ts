import * as core from '../core/discovery/find-motifs';
import type { DiscoveredMotif } from '../core/discovery/motif';
import { createSymbolColumns, type SymbolColumn } from '../core/information/symbol-column';
import type { Strand } from '../core/interval/strand';
import { computeWeightMatrix } from '../core/motif/weight-matrix';
import {
  isSpelledAsRna,
  parseBases,
  rejectArgument,
  type SequenceLike,
  validateInteger,
  validateIterable,
} from './arguments';
import { type Ribl, toRibl } from './matrices';

export interface DiscoveryOptions extends Omit<core.DiscoveryOptions, 'control' | 'mapTasks' | 'isRna'> {
  /** Sequences over which a motif must be enriched; defaults to shuffles of the searched sequences. */
  control?: Iterable<SequenceLike>;
  /** Whether the motifs are RNA; by default true if the sequences are spelled with U. */
  isRna?: boolean;
}

/** It is a `CountMatrix`, and a query for a `Scanner`. */
interface FoundMotif extends DiscoveredMotif {
  matrix: Ribl;
  /** The scan threshold: 0 bits, above which a window counts as a site. */
  minBits: number;
  /** The strands that were searched. */
  strands: Strand[];
  /** For `logoFigure`, numbered as `matrix`. */
  columns: SymbolColumn[];
}

interface Discovery extends Omit<core.Discovery, 'motifs'> {
  /** Each is found after masking the previous ones. */
  motifs: FoundMotif[];
}

function toFoundMotif(motif: DiscoveredMotif): FoundMotif {
  const matrix = toRibl(computeWeightMatrix(motif));
  const columns = createSymbolColumns(motif.counts, [...motif.letters], matrix.from);
  return { ...motif, matrix, minBits: 0, strands: motif.isStranded ? [1] : [1, -1], columns };
}

/** Discovers motifs in unaligned `sequences`, like sitefind but single-threaded. */
export function findMotifs(
  sequences: Iterable<SequenceLike>,
  { control, ...options }: DiscoveryOptions = {},
): Discovery {
  const { motifs = 1, widths = core.DEFAULT_MOTIF_WIDTHS, order = 0, seed = 1 } = options;
  for (const [name, value] of Object.entries({
    motifs: motifs === 'auto' ? 1 : motifs,
    order,
    seed,
    'widths.from': widths.from,
    'widths.to': widths.to,
  }))
    validateInteger(name, value);
  const { min, max } = core.WIDTH_BOUNDS;
  if (widths.from < min || widths.to > max || widths.from > widths.to)
    rejectArgument('the range of widths', `${widths.from} to ${widths.to}`, `part of ${min} to ${max}`);
  const sequenceList = [...validateIterable('the sequences', sequences)];
  const discovery = core.findMotifs(sequenceList.map(parseBases), {
    ...options,
    isRna: options.isRna ?? isSpelledAsRna(sequenceList),
    control: control && Array.from(validateIterable('the control', control), parseBases),
  });
  return { ...discovery, motifs: discovery.motifs.map(toFoundMotif) };
}
