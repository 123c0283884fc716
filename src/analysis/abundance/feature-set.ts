/** The features to count, in typed arrays: a metagenome has millions. */

import { splitAtOrigin } from '../../core/interval/circular';
import { type Interval, mergeIntervals } from '../../core/interval/interval';
import { IntList } from '../../core/util/int-list';

/** A feature is a set of parts, each on one contig of the coverage. Parts of one feature are consecutive. */
export class FeatureSet {
  /** By feature: 1, -1 or 0 for unknown. */
  readonly strands = new IntList();
  /** By feature: 1 if it is one of the genes that define totals and ambiguity, otherwise 0. */
  readonly isReference = new IntList();
  /** By feature, with one more entry than there are features. */
  readonly partOffsets = new IntList();
  readonly partContigs = new IntList();
  readonly partStarts = new IntList();
  readonly partEnds = new IntList();

  constructor() {
    this.partOffsets.push(0);
  }

  get count(): number {
    return this.strands.length;
  }

  /** Adds a part to the feature that the next `finishFeature` completes. */
  addPart(contig: number, start: number, end: number): void {
    this.partContigs.push(contig);
    this.partStarts.push(start);
    this.partEnds.push(end);
  }

  /** Adds disjoint, ascending `parts`, of which the last may cross the origin. */
  addCircularParts(contig: number, contigLength: number, parts: Interval[]): void {
    const linearParts =
      parts[parts.length - 1].end > contigLength
        ? mergeIntervals(parts.flatMap((part) => splitAtOrigin(part, contigLength)))
        : parts;
    for (const { start, end } of linearParts) this.addPart(contig, start, end);
  }

  finishFeature(strand: number, isReference: boolean): void {
    this.strands.push(strand);
    this.isReference.push(Number(isReference));
    this.partOffsets.push(this.partStarts.length);
  }

  getParts(feature: number): Interval[] {
    const parts: Interval[] = [];
    for (let part = this.partOffsets.values[feature]; part < this.partOffsets.values[feature + 1]; part++)
      parts.push({ start: this.partStarts.values[part], end: this.partEnds.values[part] });
    return parts;
  }

  /** Returns the summed length of each feature's parts. */
  computeLengths(): Float64Array {
    const lengths = new Float64Array(this.count);
    const offsets = this.partOffsets.values;
    for (let feature = 0; feature < lengths.length; feature++) {
      for (let part = offsets[feature]; part < offsets[feature + 1]; part++)
        lengths[feature] += this.partEnds.values[part] - this.partStarts.values[part] + 1;
    }
    return lengths;
  }
}

/** Counting sort. Returns the indexes of `keys` in stable order of key, and the offset of each key's indexes. */
export function sortIndexesByKey({ values, length }: IntList, keyCount: number) {
  const offsets = new Int32Array(keyCount + 2);
  for (let i = 0; i < length; i++) offsets[values[i] + 2]++;
  for (let key = 2; key < offsets.length; key++) offsets[key] += offsets[key - 1];
  const indexes = new Int32Array(length);
  for (let i = 0; i < length; i++) indexes[offsets[values[i] + 1]++] = i;
  return { indexes, offsets };
}
