import type { Call, Variant } from '../../core/variants/variant';
import { isVariantTable, readVariantTable } from '../../formats/variants/variant-table';
import { readVcf } from '../../formats/vcf/reader';
import type { TextReader } from '../../io/text-reader';

const BATCH_BITS = 12;
const BATCH_LENGTH = 2 ** BATCH_BITS;

class Batch {
  readonly sequences: string[] = [];
  readonly refs: string[] = [];
  readonly alts: string[] = [];
  readonly positions = new Float64Array(BATCH_LENGTH);
  readonly lineNumbers = new Uint32Array(BATCH_LENGTH);
  readonly idEnds = new Uint32Array(BATCH_LENGTH);
  /** Joined into one string when the batch is full. */
  ids: string[] | string = [];
}

/** V8 represents a substring of at least this length as a sliced string, which retains its entire parent string. */
const MIN_SLICED_STRING_LENGTH = 13;
const copyString = (text: string): string => (text.length < MIN_SLICED_STRING_LENGTH ? text : ` ${text}`.slice(1));

/** An indexed list of variants in columnar storage, which needs less than half the memory of one object per variant. */
export class VariantList {
  length = 0;
  /** The variant indexes for each sequence name. */
  readonly bySequence = new Map<string, number[]>();
  /** Empty unless genotypes were read. */
  sampleNames: string[] = [];
  /** The `deletionEnd` of each `<DEL>`, by variant index. */
  readonly deletionEnds = new Map<number, number>();
  /** The sample, phase set and copy of each call, by variant index. */
  private readonly packedCalls: Int32Array[] = [];
  private readonly batches: Batch[] = [];
  private currentSequence = { name: '', indexes: [] as number[] };

  push({ sequence, position, id, ref, alt, lineNumber, deletionEnd, calls }: Variant): void {
    if (deletionEnd) this.deletionEnds.set(this.length, deletionEnd);
    if (calls)
      this.packedCalls[this.length] = Int32Array.from(
        calls.flatMap(({ sample, phaseSet, copy }) => [sample, phaseSet, copy]),
      );
    if (sequence !== this.currentSequence.name || !this.length) {
      const name = copyString(sequence);
      this.currentSequence = { name, indexes: this.bySequence.get(name) ?? [] };
      this.bySequence.set(name, this.currentSequence.indexes);
    }
    const i = this.length % BATCH_LENGTH;
    if (!i) this.batches.push(new Batch());
    const batch = this.batches[this.batches.length - 1];
    batch.sequences.push(this.currentSequence.name);
    batch.refs.push(copyString(ref));
    batch.alts.push(copyString(alt));
    batch.positions[i] = position;
    batch.lineNumbers[i] = lineNumber;
    batch.idEnds[i] = (i && batch.idEnds[i - 1]) + id.length;
    if ((batch.ids as string[]).push(id) === BATCH_LENGTH) batch.ids = (batch.ids as string[]).join('');
    this.currentSequence.indexes.push(this.length++);
  }

  /** Returns the variant at `index` without its ID, which is rarely needed. */
  getAllele(index: number): Omit<Variant, 'id'> {
    const { sequences, positions, refs, alts, lineNumbers } = this.batches[index >> BATCH_BITS];
    const i = index % BATCH_LENGTH;
    return { sequence: sequences[i], position: positions[i], ref: refs[i], alt: alts[i], lineNumber: lineNumbers[i] };
  }

  getVariant(index: number): Variant {
    const { sequence, position, ref, alt, lineNumber } = this.getAllele(index);
    const { ids, idEnds } = this.batches[index >> BATCH_BITS];
    const i = index % BATCH_LENGTH;
    const id = typeof ids === 'string' ? ids.slice(i && idEnds[i - 1], idEnds[i]) : ids[i];
    return { sequence, position, id, ref, alt, lineNumber };
  }

  getCalls(index: number): Call[] {
    const values = this.packedCalls[index] ?? [];
    return Array.from({ length: values.length / 3 }, (_, i) => ({
      sample: values[3 * i],
      phaseSet: values[3 * i + 1],
      copy: values[3 * i + 2],
    }));
  }
}

/** Reads VCF or a table. With `needsGenotypes`, it is an error if the file has no samples. */
export function readVariantList(reader: TextReader, needsGenotypes = false): VariantList {
  const variants = new VariantList();
  const addVariant = (variant: Variant): void => variants.push(variant);
  if (isVariantTable(reader.sample())) readVariantTable(reader, addVariant);
  else {
    const sampleNames = readVcf(reader, addVariant, needsGenotypes);
    if (needsGenotypes) variants.sampleNames = sampleNames;
  }
  if (needsGenotypes && !variants.sampleNames.length)
    reader.fail('the file has no samples; expected VCF with genotypes', 0);
  return variants;
}
