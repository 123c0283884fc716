import { getRangeWidth } from '../interval/range';
import type { Sequence } from '../sequence/streamed';
import { createSite, type FoundSite, type SiteModel } from './site';

const FIELD_COUNT = 6;

/**
 * Stores single-part sites with a copy of their bases, so that they outlive their block. Uses about 80 bytes per site.
 */
export class SiteStore implements Iterable<FoundSite> {
  count = 0;
  private readonly sequences: Sequence[] = [];
  private readonly models: SiteModel[] = [];
  private readonly extents = new Map<SiteModel, FoundSite['extent']>();
  /** Per site: sequence index, strand, offset of position 0 in `bases`, bits, p-value and q-value. */
  private numbers = new Float64Array(16 * FIELD_COUNT);
  private bases = new Uint8Array(256);
  private basesLength = 0;

  add({ sequence, model, extent, location, bits, pValue = Number.NaN, qValue = Number.NaN }: FoundSite): void {
    const width = getRangeWidth(extent);
    const zeroOffset = location.strand > 0 ? -extent.from : extent.to;
    if (this.numbers.length === FIELD_COUNT * this.count)
      this.numbers = copyInto(this.numbers, new Float64Array(2 * this.numbers.length));
    if (this.bases.length < this.basesLength + width)
      this.bases = copyInto(this.bases, new Uint8Array(2 * this.bases.length + width));
    this.numbers.set(
      [location.index, location.strand, this.basesLength + zeroOffset, bits, pValue, qValue],
      FIELD_COUNT * this.count++,
    );
    for (let i = 0; i < width; i++) this.bases[this.basesLength++] = location.bases[location.zero - zeroOffset + i];
    this.sequences.push(sequence);
    this.models.push(model);
    this.extents.set(model, extent);
  }

  getSite(index: number): FoundSite {
    const { numbers, bases } = this;
    const offset = FIELD_COUNT * index;
    const model = this.models[index];
    const location = {
      bases,
      strand: numbers[offset + 1] > 0 ? (1 as const) : (-1 as const),
      zero: numbers[offset + 2],
      index: numbers[offset],
    };
    const site = createSite(
      this.sequences[index],
      location,
      model,
      this.extents.get(model) as FoundSite['extent'],
      numbers[offset + 3],
    );
    if (!Number.isNaN(numbers[offset + 4])) site.pValue = numbers[offset + 4];
    if (!Number.isNaN(numbers[offset + 5])) site.qValue = numbers[offset + 5];
    return site;
  }

  *[Symbol.iterator](): Iterator<FoundSite> {
    for (let index = 0; index < this.count; index++) yield this.getSite(index);
  }
}

function copyInto<T extends Float64Array | Uint8Array>(source: T, target: T): T {
  target.set(source);
  return target;
}
