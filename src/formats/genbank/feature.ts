/** A feature of an INSDC feature table (GenBank, EMBL, INSDSeq XML). */

import { addErrorContext } from '../../core/errors';
import { type Attribute, type Feature, type FeaturePart, isPseudogene } from '../../core/genes/feature';
import { getIntervalLength } from '../../core/interval/interval';
import { floorMod } from '../../core/interval/range';
import type { Strand } from '../../core/interval/strand';
import { parseInteger } from '../../io/numbers';
import { parseLocation } from './location';

/** What the features of one entry share. */
export interface FeatureTableContext {
  fileName: string;
  /** Undefined for a linear entry. */
  circularLength?: number;
  /** The `locus_tag` or `gene` of each `gene` feature that is a pseudogene. Its other features inherit `/pseudo`. */
  pseudogeneNames?: Set<string>;
}

export class GenbankFeature implements Feature {
  constructor(
    readonly type: string,
    private readonly location: string,
    readonly attributes: readonly Attribute[],
    readonly lineNumber: number,
    private readonly context: FeatureTableContext,
  ) {
    if (type !== 'gene' || !isPseudogene(this) || !this.geneName) return;
    context.pseudogeneNames ??= new Set();
    context.pseudogeneNames.add(this.geneName);
  }

  private get geneName(): string | undefined {
    return this.getAttribute('locus_tag') ?? this.getAttribute('gene');
  }

  /** Parsed on access, so that an invalid location in an unused feature is no error. */
  get parts(): FeaturePart[] {
    const { fileName, circularLength } = this.context;
    const parts = addErrorContext(`${fileName}:${this.lineNumber}`, () => parseLocation(this.location, circularLength));
    if (this.type !== 'CDS') return parts;
    let phase = (parseInteger(this.getAttribute('codon_start') ?? '') ?? 1) - 1;
    for (const part of parts) {
      part.phase = phase;
      phase = floorMod(phase - getIntervalLength(part), 3);
    }
    return parts;
  }

  get strand(): Strand | undefined {
    return this.parts[0].strand;
  }

  getAttribute(key: string): string | undefined {
    if (key === 'pseudo' && this.context.pseudogeneNames?.has(this.geneName ?? '')) return '';
    return this.attributes.find(([name]) => name === key)?.[1];
  }
}
