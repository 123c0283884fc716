/** localbest for feature files: partitions the features into `bestfeatures` and `lowerfeatures`. */

import type { Warn } from '../../core/errors';
import { NonMaximumSuppressor } from '../../core/scan/best-sites';
import { readFeatureEntries } from '../../formats/delila/features/reader';
import { type DefinedFeature, needsMatrix, type Shape } from '../../formats/delila/features/record';
import { formatDefinitionLine, formatLegacyFeatureLine } from '../../formats/delila/features/writer';
import type { TextReader } from '../../io/text-reader';
import type { SitePartition } from './partition';

const SUFFIX = '.filtered';

/** Returns the shape for suppressed features: a single asterisk, with no walker. */
function createSuppressedShape(shape: Shape): Shape {
  const background = (needsMatrix(shape) ? `${shape.background[0]} ` : shape.background).replaceAll('w', ' ');
  return { name: shape.name + SUFFIX, background, minus: '*', plus: '*', offsets: [0] };
}

/** `openReader` must return a new reader at the start of the file on each call. */
export function partitionFeatures(openReader: () => TextReader, window: number, warn: Warn): SitePartition {
  const reader = openReader();
  const suppressor = new NonMaximumSuppressor<string>();
  const shapes = new Map<string, Shape>();
  const definitionLines = new Set<number>();
  const usedNames = new Set<string>();
  /** Features are written at the end of the output, unless a subsequent `define` or `ribl` would then apply to them. */
  let mustKeepOrder = false;
  for (const entry of readFeatureEntries(reader, warn)) {
    if (entry.kind === 'group')
      reader.fail(
        'the parts of a group cannot be thinned one by one; expected single sites, or multiscan --format gff',
      );
    if (entry.kind === 'ribl') mustKeepOrder ||= usedNames.has(entry.ribl.name);
    if (entry.kind === 'define') {
      const first = shapes.get(entry.shape.name) ?? entry.shape;
      mustKeepOrder ||= formatDefinitionLine(first) !== formatDefinitionLine(entry.shape);
      shapes.set(first.name, first);
      definitionLines.add(reader.lineNumber);
    }
    if (entry.kind !== 'feature') continue;
    const { piece, name, coordinate, numbers } = entry.feature;
    usedNames.add(name);
    if ('bits' in numbers) suppressor.add(`${piece}\t${name}`, coordinate, numbers.bits);
  }
  const isSuppressed = suppressor.findSuppressed(window);

  /** Rereads the file, so that the features are not held in memory. */
  function* readPartition(selectsSuppressed: boolean): Generator<DefinedFeature, undefined> {
    let siteIndex = 0;
    for (const entry of readFeatureEntries(openReader())) {
      if (
        entry.kind === 'feature' &&
        ('bits' in entry.feature.numbers && isSuppressed[siteIndex++] > 0) === selectsSuppressed
      )
        yield entry.feature;
    }
  }

  function* generateKeptLines(): Generator<string> {
    const [lines, kept] = [openReader(), readPartition(false)];
    let feature = kept.next().value;
    for (const line of lines) {
      if (!isFeatureLine(line)) yield line;
      if (!mustKeepOrder || feature?.lineNumber !== lines.lineNumber) continue;
      yield formatLegacyFeatureLine(feature);
      feature = kept.next().value;
    }
    for (; feature; feature = kept.next().value) yield formatLegacyFeatureLine(feature);
  }

  function* generateSuppressedLines(): Generator<string> {
    const lines = openReader();
    const [firstDefinition] = definitionLines;
    for (const line of lines) {
      if (lines.lineNumber === firstDefinition)
        for (const shape of shapes.values()) yield formatDefinitionLine(createSuppressedShape(shape));
      if (!isFeatureLine(line) && !definitionLines.has(lines.lineNumber)) yield line;
    }
    yield* Array.from(readPartition(true), (feature) =>
      formatLegacyFeatureLine({ ...feature, name: feature.name + SUFFIX }),
    ).reverse();
  }
  return { isSuppressed, generateKeptLines, generateSuppressedLines };
}

const isFeatureLine = (line: string): boolean => /^\s*@/.test(line);
