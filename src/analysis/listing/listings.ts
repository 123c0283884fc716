import { formatCount, InputError, quoteText, type Warn } from '../../core/errors';
import { type FeatureSelection, selectFeatures, selectVisibleFeatures } from '../../core/genes/selection';
import type { Interval } from '../../core/interval/interval';
import type { Listing } from '../../core/listing/lines';
import { computeNeighbourhoods } from '../../core/listing/neighbourhoods';
import { findPieceRegions, type PieceRegion, reverseComplementPiece } from '../../core/listing/piece-region';
import type { GeneticCode } from '../../core/sequence/genetic-code';
import { areEquivalentNames, resolveSequenceNames, SequenceNameResolver } from '../../core/sequence/name-resolver';
import type { Piece } from '../../core/sequence/piece';
import { convertVisibleFeatures } from '../../formats/delila/features/interval-entries';
import type { DefinedFeature } from '../../formats/delila/features/record';
import { type MarksFile, partitionMarks } from '../../formats/delila/lister/marks';
import type { CodingPiece } from '../../formats/sequence/coding-pieces';
import { annotateRegion, findScoredSites } from './annotate';
import { FeatureIndex } from './feature-index';

export interface ListingSources {
  names: { book: string; features: string };
  pieces: Iterable<CodingPiece>;
  features: DefinedFeature[];
  marks: MarksFile;
}

export interface ListingOptions {
  region?: Interval & { sequence?: string };
  /** The name or number of the one piece to list. */
  piece?: string;
  /** The number of highest-scoring sites whose neighbourhoods are listed. */
  top?: number;
  /** The bases on each side of those sites. The default fills `basesPerLine`. */
  flank?: number;
  basesPerLine: number;
  reverse: boolean;
  minBits?: number;
  duplicates: boolean;
  entryFeatures: FeatureSelection;
  geneticCode?: GeneticCode;
}

/** A selected region, and a function that creates the listing of any part of it. */
interface RegionSelection {
  region: PieceRegion;
  createListing(part: PieceRegion): Listing;
}

/**
 * Yields the selected regions of the book with their annotations, one piece at a time. Warnings are logged at the end.
 */
export function* generateListings(sources: ListingSources, options: ListingOptions, warn: Warn): Generator<Listing> {
  const featureIndex = new FeatureIndex(sources.features, options);
  const mismatches: DefinedFeature[] = [];
  const selections = selectRegions(sources, featureIndex, options, warn, (feature) => mismatches.push(feature));
  if (options.top) yield* createTopSiteListings(selections, featureIndex, options.top, options);
  else for (const { region, createListing } of selections) yield createListing(region);
  if (mismatches.length) {
    const message = `the letters of ${formatCount(mismatches.length, 'walker')} do not add up to the declared Ri`;
    warn(`${sources.names.features}:${mismatches[0].lineNumber}: ${message}; was another sequence or range scanned?`);
  }
}

function* selectRegions(
  sources: ListingSources,
  featureIndex: FeatureIndex,
  options: ListingOptions,
  warn: Warn,
  onRiMismatch: (feature: DefinedFeature) => void,
): Generator<RegionSelection> {
  const names = new Set<string>();
  let regionCount = 0;
  for (const [inputPiece, pieceIndex] of selectPieces(sources.pieces, featureIndex, options, names, warn)) {
    const pieceMarks = sources.marks.byPiece[pieceIndex] ?? [];
    const piece = {
      ...inputPiece,
      geneticCode: options.geneticCode ?? inputPiece.geneticCode,
      isCodeForced: !!options.geneticCode,
    };
    const entryFeatures = selectVisibleFeatures(selectFeatures(inputPiece.features, options.entryFeatures), warn);
    const genes = new FeatureIndex(
      convertVisibleFeatures(entryFeatures, () => inputPiece.name),
      { duplicates: options.duplicates },
    );
    const createListing = (part: PieceRegion): Listing => {
      const { marks, changes } = partitionMarks(part, pieceMarks, options.reverse);
      const annotations = [
        changes,
        annotateRegion(part, genes, onRiMismatch),
        annotateRegion(part, featureIndex, onRiMismatch),
      ].flat();
      return { ...part, marks, annotations: annotations.sort((a, b) => a.start - b.start) };
    };
    for (const region of findPieceRegions(options.reverse ? reverseComplementPiece(piece) : piece, options.region)) {
      regionCount++;
      yield { region, createListing };
    }
  }
  const [example] = names;
  const { book, features } = sources.names;
  if (!regionCount) throw new InputError(`${book}: ${describeEmptySelection(options, names)}`);
  const getPieceName = resolveSequenceNames(featureIndex.pieceNames, names, () => {});
  const unmatchedNames = featureIndex.pieceNames.filter((name) => !names.has(getPieceName(name)));
  if (unmatchedNames.length) {
    const description = `${formatCount(unmatchedNames.length, 'piece')} that ${book} lacks, such as ${quoteText(unmatchedNames[0])}`;
    warn(`${features}: has features on ${description}; its first is ${quoteText(example)}`);
  }
}

/**
 * Returns listings around the `siteCount` highest-scoring sites, best first. Only pieces with a current top site stay
 * in memory.
 */
function createTopSiteListings(
  selections: Iterable<RegionSelection>,
  featureIndex: FeatureIndex,
  siteCount: number,
  options: ListingOptions,
): Listing[] {
  let best: (ReturnType<typeof findScoredSites>[number] & { choice: RegionSelection })[] = [];
  for (const choice of selections) {
    const sites = findScoredSites(choice.region, featureIndex).map((site) => ({ ...site, choice }));
    if (sites.length)
      best = best
        .concat(sites)
        .sort((a, b) => b.bits - a.bits)
        .slice(0, siteCount);
  }
  if (!best.length)
    throw new InputError('--top finds no site with a score; expected --features from scan or multiscan');
  const ranked = best.map((site, rank) => ({ ...site, rank }));
  const parts = [...new Set(best.map(({ choice }) => choice))].flatMap((choice) => {
    const selectionSites = ranked.filter((site) => site.choice === choice);
    return computeNeighbourhoods(selectionSites, choice.region, options.basesPerLine, options.flank).map((part) => ({
      part,
      choice,
    }));
  });
  return parts.sort((a, b) => a.part.rank - b.part.rank).map(({ part, choice }) => choice.createListing(part));
}

/**
 * Yields the selected pieces with their indexes, and adds the name of every piece to `names`. A piece that matches the
 * region or the features only by an alias or its number is deferred, since an exact match may follow.
 */
function* selectPieces(
  pieces: Iterable<CodingPiece>,
  featureIndex: FeatureIndex,
  { piece: selector, region }: ListingOptions,
  names: Set<string>,
  warn: Warn,
): Generator<[CodingPiece, number]> {
  const regionName = region?.sequence;
  const listedNames = new Set([...featureIndex.pieceNames, ...(regionName === undefined ? [] : [regionName])]);
  const resolver = new SequenceNameResolver(listedNames);
  const deferred: [CodingPiece, number][] = [];
  let pieceCount = 0;
  for (const piece of pieces) {
    const { name } = piece;
    names.add(name);
    const hasAlias = resolver.matchName(name).some((listed) => listed !== name);
    if (!isSelectedPiece(piece, ++pieceCount, selector)) continue;
    if (!isSelectedPiece(piece, pieceCount, regionName) && !areEquivalentNames(name, regionName ?? '')) continue;
    if (deferred.length || hasAlias || (regionName ?? name) !== name) deferred.push([piece, pieceCount - 1]);
    else yield [piece, pieceCount - 1];
  }
  for (const name of listedNames) featureIndex.addAlias(name, resolver.getGenomeName(name));
  if (resolver.aliasWarning) warn(resolver.aliasWarning);
  const pieceName = regionName && resolver.getGenomeName(regionName);
  yield* pieceName && names.has(pieceName) ? deferred.filter(([{ name }]) => name === pieceName) : deferred;
}

function isSelectedPiece({ name, number }: Piece, pieceNumber: number, selector: string | undefined): boolean {
  return selector === undefined || selector === name || selector === `${number ?? pieceNumber}`;
}

function describeEmptySelection({ region, piece = region?.sequence }: ListingOptions, names: Set<string>): string {
  const [firstName] = names;
  if (firstName === undefined || (piece === undefined && !region))
    return 'holds no sequence; expected at least one piece';
  if (!region || (piece !== undefined && !names.has(piece) && !/^\d+$/.test(piece)))
    return `no piece is named ${quoteText(piece ?? '')}; expected a number or a name such as ${quoteText(firstName)}`;
  const pieceDescription = piece === undefined ? 'piece' : `piece named ${quoteText(piece)}`;
  return `no ${pieceDescription} has bases from ${region.start} to ${region.end}; expected rising coordinates within one`;
}
