/** Reads start codon positions for orf from BED, GFF or GTF. */

import { formatCount, type Warn } from '../../core/errors';
import { type FeaturePart, isPseudogene, lacksStartCodon } from '../../core/genes/feature';
import { getFeatureName } from '../../core/genes/names';
import { omitFullSequenceRows } from '../../core/genes/selection';
import { getFivePrimeEnd } from '../../core/interval/interval';
import { createGeneticCode, type GeneticCode } from '../../core/sequence/genetic-code';
import type { ListedRegion, RegionOptions } from '../../formats/bed/record';
import { START_NAME } from '../../formats/delila/features/orffeatures';
import { assembleGffFeatures, readGffRowsBySequence } from '../../formats/gff/features';
import { detectIntervalFormat } from '../../formats/regions/features';
import { readRegions } from '../../formats/regions/reader';
import { omitUnstranded } from '../../formats/regions/strands';
import { findMajorityGeneticCode } from '../../formats/sequence/coding-pieces';
import { TextReader } from '../../io/text-reader';

/** `lacksStart` is set for a CDS whose 5′ end is partial. */
type Start = ListedRegion & { lacksStart?: boolean };

export interface Starts {
  /** The start codon is at each interval's `summit`, or else at its 5′ end. */
  intervals: Start[];
  /** The genetic code that the features declare, by sequence name. */
  codes: Map<string, GeneticCode | undefined>;
}

type Candidate = Start & { isSpliced: boolean; isPseudo?: boolean };
type Candidates = Pick<Starts, 'codes'> & { intervals: Candidate[] };

/** A row of BED12 with two blocks or more. */
const SPLICED_BED_ROW = /^(\S+\s+){9}([2-9]|\d\d+)\s+\d+,[\d,]+\s+0,/;

/**
 * Returns the CDS features if there are any; otherwise the intervals named `ir` (from multiscan); otherwise all
 * intervals.
 */
export function readStarts(reader: TextReader, options: RegionOptions, warn: Warn): Starts {
  const isGff = detectIntervalFormat(reader.sample()) === 'GFF';
  const text = reader.rest();
  const bufferedReader = TextReader.of(text, reader.name);
  const { intervals, codes } =
    isGff && text.includes('\tCDS\t')
      ? readCdsStarts(bufferedReader, findProdigalCodes(text))
      : readIntervalStarts(bufferedReader, text.split('\n'), options);
  const unspliced = intervals.filter(({ isSpliced }) => !isSpliced);
  const splicedCount = intervals.length - unspliced.length;
  if (splicedCount)
    warn(`${reader.name}: left out ${formatCount(splicedCount, 'spliced gene')}, as orf does not support introns`);
  const genes = unspliced.filter(({ isPseudo }) => !isPseudo);
  if (genes.length < unspliced.length)
    warn(`${reader.name}: left out ${formatCount(unspliced.length - genes.length, 'pseudogene')}`);
  return { intervals: omitUnstranded(genes, ({ strand }) => strand !== undefined, reader.name, warn), codes };
}

/** Prodigal declares the genetic code of each sequence in a comment, not in its rows. */
function findProdigalCodes(text: string): Starts['codes'] {
  const matches = text.matchAll(/^# Sequence Data:.*\bseqhdr="([^\s"]+).*\n# Model Data:.*\btransl_table=(\d+)/gm);
  return new Map(matches.map(([, sequence, id]) => [sequence, createGeneticCode(Number(id))]));
}

function readIntervalStarts(reader: TextReader, lines: string[], options: RegionOptions): Candidates {
  const all = Array.from(omitFullSequenceRows(readRegions(reader, options)), (interval) => ({
    ...interval,
    name: interval.name || (interval.type ?? ''),
    isSpliced: SPLICED_BED_ROW.test(lines[interval.lineNumber - 1]),
  }));
  const named = all.filter(({ name }) => name === START_NAME);
  return { intervals: named.length ? named : all, codes: new Map() };
}

function isSplitAtOrigin(parts: readonly FeaturePart[], circularLength: number | undefined): boolean {
  const [low, high] = parts[0].strand === -1 ? parts : parts.toReversed();
  return parts.length === 2 && low.start === 1 && high.end === circularLength;
}

function readCdsStarts(reader: TextReader, codes: Starts['codes']): Candidates {
  const starts: Candidates = { intervals: [], codes };
  for (const [sequence, rows] of readGffRowsBySequence(reader)) {
    const coding = assembleGffFeatures(rows).filter(({ type }) => type === 'CDS');
    starts.codes.set(sequence, findMajorityGeneticCode(coding) ?? codes.get(sequence));
    const circularLength = rows.find((row) => row.isCircular)?.end;
    for (const feature of coding) {
      const { parts, lineNumber } = feature;
      const { start, end, strand = 1, phase = 0 } = parts[0];
      starts.intervals.push({
        sequence,
        start,
        end,
        strand: parts[0].strand,
        type: 'CDS',
        name: getFeatureName(feature),
        isSpliced: parts.length > 1 && !isSplitAtOrigin(parts, circularLength),
        isPseudo: isPseudogene(feature),
        lacksStart: lacksStartCodon(parts[0]),
        summit: getFivePrimeEnd(parts[0]) + strand * phase,
        lineNumber,
      });
    }
  }
  return starts;
}
