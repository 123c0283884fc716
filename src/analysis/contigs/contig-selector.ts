/** Selects the contig to draw, and checks that its length is the same in all input files. */

import { InputError, quoteText } from '../../core/errors';
import { type Interval, intersectIntervals } from '../../core/interval/interval';
import { areEquivalentNames } from '../../core/sequence/name-resolver';

interface ContigInfo {
  name: string;
  length: number;
}

export class ContigSelector {
  private selectedContig?: ContigInfo & { source: string };

  constructor(
    private requestedName?: string,
    private readonly requestedRegion?: Interval,
  ) {}

  /**
   * Returns the requested contig from `contigs`. If no name was requested, the first source must contain exactly one.
   */
  selectContig<T extends ContigInfo>(contigs: Iterable<T>, source: string): T {
    const reject = (message: string): never => {
      throw new InputError(`${source}: ${message}`);
    };
    let [first, found]: (T | undefined)[] = [];
    for (const contig of contigs) {
      if (first && !this.requestedName)
        reject(`the file contains several contigs; expected -s and the name of one, such as ${quoteText(first.name)}`);
      first ??= contig;
      if (!this.requestedName || !areEquivalentNames(contig.name, this.requestedName)) continue;
      found = contig;
      if (contig.name === this.requestedName) break;
    }
    if (!first) return reject('the file contains no contig; expected one');
    const contig =
      (this.requestedName ? found : first) ??
      reject(
        `no contig is named ${quoteText(this.requestedName ?? '')}; expected a name such as ${quoteText(first.name)}`,
      );
    if (!contig.length) reject(`${quoteText(contig.name)} has no bases; expected at least one`);
    if (this.selectedContig && this.selectedContig.length !== contig.length)
      reject(
        `${quoteText(contig.name)} has ${contig.length} bases; expected ${this.selectedContig.length}, as in ${this.selectedContig.source}`,
      );
    this.requestedName = contig.name;
    this.selectedContig ??= { name: contig.name, length: contig.length, source };
    return contig;
  }

  /** The requested region within the contig; undefined if none was requested. */
  get region(): Interval | undefined {
    return this.requestedRegion && this.contig.region;
  }

  get hasSelection(): boolean {
    return this.selectedContig !== undefined;
  }

  /** Valid only if `hasSelection` is true. */
  get contig(): ContigInfo & { region: Interval } {
    const { name, length } = this.selectedContig as ContigInfo;
    const fullSpan = { start: 1, end: length };
    const region = intersectIntervals(fullSpan, this.requestedRegion ?? fullSpan);
    if (!region) throw new InputError(`the region lies beyond ${quoteText(name)}; expected a part of 1-${length}`);
    return { name, length, region };
  }
}
