import type { Bases } from '../sequence/bases';
import type { Alignment, Site } from './alignment';
import { maskRepeats } from './repeat-masking';
import { countKnownBases, joinSequences, type SearchText } from './text';

/** A subset of the input sequences. `text` has their repeats, and the motifs found so far, masked. */
export class SearchPart {
  readonly unmasked: SearchText;
  readonly knownBaseCount: number;
  repeatBaseCount = 0;
  text: SearchText;

  constructor(
    sequences: readonly Bases[],
    private readonly indexes: readonly number[],
    keepRepeats: boolean,
  ) {
    this.text = this.unmasked = joinSequences(indexes.map((index) => sequences[index]));
    this.knownBaseCount = countKnownBases(this.unmasked);
    if (!keepRepeats) this.setRepeatMask(maskRepeats(this.unmasked));
  }

  /** Replaces `text`, and counts the newly masked bases as repeats. */
  setRepeatMask(masked: SearchText): void {
    this.repeatBaseCount += countKnownBases(this.text) - countKnownBases(masked);
    this.text = masked;
  }

  /** Returns the sites with `sequence` as an index into the input, and `start` as an offset in that sequence. */
  toInputSites({ sites }: Alignment): Site[] {
    const { starts } = this.text;
    return sites.map((site) => ({
      ...site,
      sequence: this.indexes[site.sequence],
      start: site.start - starts[site.sequence],
    }));
  }
}
