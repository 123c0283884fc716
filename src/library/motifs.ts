/** Matching, clustering and conversion of DNA and RNA motifs. Each accepts any object with `counts`. */

import * as clustering from '../analysis/motifs/cluster-motifs';
import * as conversion from '../analysis/motifs/convert-motifs';
import * as figure from '../analysis/motifs/match-figure';
import * as matching from '../analysis/motifs/match-motifs';
import type { MotifCluster, QueryMatches } from '../core/matching/results';
import * as consensus from '../core/motif/consensus';
import type { CountMatrix } from '../core/motif/count-matrix';
import * as writer from '../formats/motif/writer';
import type { Figure } from '../graphics/scene';
import { writeToString } from '../io/sink';
import {
  getWarningHandler,
  rejectArgument,
  validateChoice,
  validateInteger,
  validateIterable,
  validateNumber,
} from './arguments';
import { type NamedCounts, toNucleicMatrices } from './matrices';

export type { ClusterOptions } from '../analysis/motifs/cluster-motifs';
export type { ConversionOptions } from '../analysis/motifs/convert-motifs';
export type { MatchOptions } from '../analysis/motifs/match-motifs';
export type { MotifCluster, MotifMatch, QueryMatches } from '../core/matching/results';

/** Returns the best `targets` of each query, as motifmatch does. */
export function matchMotifs(
  queries: Iterable<NamedCounts>,
  targets: Iterable<NamedCounts>,
  options: matching.MatchOptions = {},
): QueryMatches[] {
  const { top = 1, strands = 'both' } = options;
  if (validateInteger('top', top) < 1) rejectArgument('top', top, '1 or more');
  validateChoice('strands', strands, ['one', 'both']);
  return matching.matchMotifs(toNucleicMatrices(queries), toNucleicMatrices(targets), {
    ...options,
    warn: getWarningHandler(options),
  });
}

/** Draws the aligned logos of each result of `matchMotifs`, one page for each query. */
export function drawMatchFigure(results: Iterable<QueryMatches>, title?: string): Figure {
  const list = [...validateIterable('the results', results)];
  if (!list.every((result) => result?.query && result.matches))
    rejectArgument('the results', list, 'the result of matchMotifs');
  return figure.drawMatchFigure(list, title);
}

/** Groups redundant motifs, as motifmatch --cluster does. */
export function clusterMotifs(motifs: Iterable<NamedCounts>, options: clustering.ClusterOptions = {}): MotifCluster[] {
  const { minSimilarity = 1, strands = 'both' } = options;
  if (!(minSimilarity > 0 && minSimilarity <= 1))
    rejectArgument('minSimilarity', minSimilarity, 'a number above 0, and at most 1');
  validateChoice('strands', strands, ['one', 'both']);
  return clustering.clusterMotifs(toNucleicMatrices(motifs), options);
}

/** Renames, trims and reverse-complements motifs, as motifconvert does. */
export function convertMotifs(
  motifs: Iterable<NamedCounts>,
  options: conversion.ConversionOptions = {},
): CountMatrix[] {
  const { trim = 0, range = { from: 0, to: 0 } } = options;
  validateNumber('trim', trim);
  validateInteger('range.from', range.from);
  validateInteger('range.to', range.to);
  return conversion.convertMotifs(toNucleicMatrices(motifs), options);
}

/** Returns the count matrix of an IUPAC consensus, such as `TGASTCA`. */
export const createConsensusMatrix = (letters: string): CountMatrix =>
  consensus.createConsensusMatrix(
    typeof letters === 'string' ? letters : rejectArgument('the consensus', letters, 'a string'),
  );

/** Returns the content of a `meme`, `jaspar`, `homer`, `transfac` or `ribl` file. */
export const writeMotifs = (motifs: Iterable<NamedCounts>, format: writer.MotifFormat): string =>
  writeToString((sink) =>
    writer.writeMotifs(sink, toNucleicMatrices(motifs), validateChoice('the format', format, writer.MOTIF_FORMATS)),
  );
