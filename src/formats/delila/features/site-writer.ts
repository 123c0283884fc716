/** Writes sites as a feature file, for lister and orf. */

import type { WeightMatrix } from '../../../core/motif/weight-matrix';
import { computeZScore, type FoundSite, type Part } from '../../../core/scan/site';
import type { Sequence } from '../../../core/sequence/streamed';
import { computeNormalTail } from '../../../core/stats/distributions';
import { formatFixed } from '../../../io/numbers';
import type { Sink } from '../../../io/sink';
import { formatCommentLines, type SiteFormat } from '../../hits/record';
import { writeRibl } from '../ribl/ribl';
import type { Feature, Shape } from './record';
import { formatDefinitionLine, formatFeatureLine } from './writer';

const createWalkerShape = ({ name, from, to }: WeightMatrix): Shape => ({
  name,
  background: ' w',
  minus: '  ',
  plus: '  ',
  offsets: [from, to],
});

const formatBitsLabel = (bits: number): string => `${formatFixed(bits, 0, 1)} bits`;

/**
 * Writes a definition per matrix (by default a walker), then the sites. A flexible site is a group of parts, gaps and a
 * total.
 */
export function createFeaturesFormat(
  matrices: WeightMatrix[],
  formatLabel = (site: FoundSite) => formatBitsLabel(site.bits),
  createShape = createWalkerShape,
): SiteFormat {
  return (sink, { program, titleLine, comments }) => {
    sink.write(`* ${program}\n${titleLine}\n${formatCommentLines('*', comments)}\n`);
    for (const ribl of matrices) {
      sink.write(formatDefinitionLine(createShape(ribl)));
      writeRibl(sink, ribl);
    }
    const writeGroup = createGroupWriter(sink);
    return {
      add: (site) =>
        site.parts ? writeGroup(site) : sink.write(formatFeatureLine(createSiteFeature(site, formatLabel(site)))),
    };
  };
}

function createSiteFeature(site: FoundSite, text: string, relative = 0): Feature {
  const { sequence, coordinate, orientation, model, bits } = site;
  const z = computeZScore(site);
  const numbers = { bits, z, probability: computeNormalTail(z) };
  return { piece: sequence.name, coordinate, orientation, name: model.name, text, numbers, relative };
}

function createGroupWriter(sink: Sink): (site: FoundSite) => void {
  let [groupCount, sequenceCount] = [0, 0];
  let current: Sequence | undefined;
  return (site) => {
    const { sequence, coordinate, orientation, model, bits, parts = [] } = site;
    if (sequence !== current) sequenceCount++;
    current = sequence;
    // Each gap and total needs a unique definition name, and a coordinate is unique only within one sequence.
    const tag = sequenceCount > 1 ? `${coordinate}/${sequenceCount}` : `${coordinate}`;
    const writeDefinedFeature = (shape: Shape, text: string, type: string, a: number): void => {
      const numbers = { type, a, b: 0, c: 0, d: 0 };
      sink.write(formatDefinitionLine(shape));
      sink.write(formatFeatureLine({ piece: sequence.name, coordinate, orientation, name: shape.name, text, numbers }));
    };
    sink.write(`group ${++groupCount}\n\n`);
    for (const part of parts)
      sink.write(formatFeatureLine(createSiteFeature(part.site, formatBitsLabel(part.site.bits), part.offset)));
    parts.slice(1).forEach((part, i) => {
      writeDefinedFeature(createGapShape(parts[i], part, tag), formatBitsLabel(part.surprisal), 'G', part.surprisal);
    });
    const bars = '|'.repeat(parts.length);
    const offsets = parts.map(({ offset }) => offset);
    const name = `${model.name} ${tag} total ${formatFixed(bits, 0, 1)}`;
    writeDefinedFeature({ name, background: '-', minus: bars, plus: bars, offsets }, 'bits', 'T', bits);
  };
}

function createGapShape(left: Part, right: Part, tag: string): Shape {
  const name = `${left.site.model.name}-(${right.offset - left.offset})-${right.site.model.name} ${tag} Gap`;
  return { name, background: '-', minus: '}{', plus: '{}', offsets: [left.offset, right.offset] };
}
