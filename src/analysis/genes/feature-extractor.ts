import { formatCount, type Warn } from '../../core/errors';
import type { AnnotatedEntry } from '../../core/genes/entry';
import { describeIrregularParts, type Feature, type FeaturePart } from '../../core/genes/feature';

const MAX_WARNING_COUNT = 10;

/** Extracts the parts of features with supported locations, and warns about the features that it skips. */
export class FeatureExtractor {
  /** Feature count by type, including skipped features. */
  readonly counts = new Map<string, number>();
  private skippedCount = 0;
  private strandedTypes?: ReadonlySet<string>;

  constructor(
    private readonly fileName: string,
    private readonly warn: Warn,
  ) {}

  countFeatures({ features, strandedTypes }: AnnotatedEntry): void {
    this.strandedTypes = strandedTypes;
    for (const { type } of features) this.counts.set(type, (this.counts.get(type) ?? 0) + 1);
  }

  /** Returns the parts in 5′ to 3′ order; empty if `feature` lacks its strand, lies on both, or is partly in another entry. */
  readonly getParts = (feature: Feature): readonly FeaturePart[] => {
    const { parts } = feature;
    const lacksStrand = this.strandedTypes?.has(feature.type) && !parts.some(({ strand }) => strand);
    const skipReason = lacksStrand ? 'has no strand, unlike others of its type' : describeIrregularParts(parts);
    if (skipReason) this.skipFeature(feature, skipReason);
    return skipReason ? [] : parts;
  };

  /** Counts `feature` as skipped. `reason` completes the sentence "this feature, which". */
  readonly skipFeature = ({ lineNumber, type }: Feature, reason: string): void => {
    if (++this.skippedCount <= MAX_WARNING_COUNT)
      this.warn(`${this.fileName}:${lineNumber}: skipped this ${type}, which ${reason}`);
  };

  /** `missingType` is the requested feature type, if none was found. */
  logFinalWarnings(missingType?: string): void {
    if (this.skippedCount > MAX_WARNING_COUNT)
      this.warn(`${this.fileName}: skipped ${formatCount(this.skippedCount, 'feature')} in all`);
    if (!missingType) return;
    const keys = Array.from(this.counts, ([key, count]) => `${key} (${count})`).join(', ');
    this.warn(
      `${this.fileName}: found no ${missingType}; ${keys ? `its feature keys are ${keys}` : 'it has no features'}`,
    );
  }
}
