/** Renames, trims and reverse-complements count matrices. */

import { InputError, quoteText } from '../../core/errors';
import type { Range } from '../../core/interval/range';
import type { CountMatrix } from '../../core/motif/count-matrix';
import { computeRowInformation } from '../../core/motif/overlap';
import { orientCounts } from '../../core/motif/reverse-complement';

/** The steps apply in this order. */
export interface ConversionOptions {
  /** Pairs of an identifier, or else a factor's name, and its new identifier. */
  rename?: Iterable<readonly [string, string]>;
  /** The positions to keep, numbered as in the logo: from `firstPosition`, or else from 1. */
  range?: Range;
  /** Positions with fewer bits of information are removed from both ends. */
  trim?: number;
  reverseComplement?: boolean;
}

function renameMotifs(motifs: readonly CountMatrix[], pairs: Iterable<readonly [string, string]>): CountMatrix[] {
  const renamed = [...motifs];
  const newNames: string[] = [];
  for (const [oldName, name] of pairs) {
    const key = motifs.some((motif) => motif.name === oldName) ? 'name' : 'description';
    const indexes = [...motifs.keys()].filter((index) => motifs[index][key] === oldName);
    if (indexes.length !== 1)
      throw new InputError(`${indexes.length} matrices are named ${quoteText(oldName)}; expected one to rename`);
    renamed[indexes[0]] = { ...motifs[indexes[0]], name };
    newNames.push(name);
  }
  const duplicate = newNames.find((name) => renamed.filter((motif) => motif.name === name).length > 1);
  if (duplicate) throw new InputError(`two matrices would be named ${quoteText(duplicate)}; expected unique names`);
  return renamed;
}

/** Keeps the rows from `start` up to `end`. Position 0, if the matrix defines one, stays at the same row. */
function sliceRows(motif: CountMatrix, start: number, end: number): CountMatrix {
  const { counts, firstPosition } = motif;
  const numbering = firstPosition === undefined ? {} : { firstPosition: firstPosition + start };
  return { ...motif, ...numbering, counts: counts.slice(start, end) };
}

function selectRange(motif: CountMatrix, { from, to }: Range): CountMatrix {
  const { name, counts, firstPosition: first = 1 } = motif;
  const last = first + counts.length - 1;
  if (from < first || to > last || from > to)
    throw new InputError(
      `matrix ${quoteText(name)} runs from ${first} to ${last}; expected it to cover ${from} to ${to}`,
    );
  return sliceRows(motif, from - first, to - first + 1);
}

function trimEnds(motif: CountMatrix, minBits: number): CountMatrix {
  const isKept = motif.counts.map((row) => computeRowInformation(row) >= minBits - 1e-9);
  if (!isKept.includes(true))
    throw new InputError(`matrix ${quoteText(motif.name)} has no position of ${minBits} bits; expected a lower limit`);
  return sliceRows(motif, isKept.indexOf(true), isKept.lastIndexOf(true) + 1);
}

export function convertMotifs(motifs: readonly CountMatrix[], options: ConversionOptions = {}): CountMatrix[] {
  const { rename = [], range, trim, reverseComplement } = options;
  return renameMotifs(motifs, rename).map((motif) => {
    const selected = range ? selectRange(motif, range) : motif;
    return orientCounts(trim === undefined ? selected : trimEnds(selected, trim), reverseComplement ? -1 : 1);
  });
}
