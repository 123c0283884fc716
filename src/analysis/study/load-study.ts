/** Loads the inputs of a motif study: the target sequences and their control. */

import { selectCopyCount } from '../../core/discovery/control-size';
import { formatCount, InputError } from '../../core/errors';
import { type Bases, sumLengths, UNKNOWN_BASE } from '../../core/sequence/bases';
import type { GenomeSource } from '../../core/sequence/genome';
import { Random } from '../../core/stats/random';
import { looksLikeFasta } from '../../formats/fasta/syntax';
import { detectIntervalFormat } from '../../formats/regions/features';
import { isSequenceFile } from '../../formats/sequence/detection';
import { streamGenome } from '../../formats/sequence/genome';
import { isReadList, isRnaSample, readSequenceSet } from '../../formats/sequence/sequence-set';
import type { TextReader } from '../../io/text-reader';
import { GenomeSample } from './genome-sample';
import { selectMatchedWindows } from './matched-windows';
import { RegionList, type RegionListOptions } from './regions';
import type { StudySequence } from './sequence';

export interface StudyInputs extends RegionListOptions {
  /** Sequences or regions. */
  sequences: TextReader;
  /** Sequences, regions or a genome. `indexed` is the same file through its index, if it has one. */
  control?: { reader: TextReader; indexed?: GenomeSource };
  /** It is read at most once. */
  genome?: { name: string; source: GenomeSource };
  seed: number;
}

export interface StudyControl {
  /** `given`: the user's set. `sampled`: matched windows of a genome. `shuffled`: made from the targets. */
  kind: 'given' | 'sampled' | 'shuffled';
  /** Such as `500 sequences of other.fa`, for the log and for reports. */
  description: string;
  /** Undefined if `kind` is `shuffled`: see `createComparison`. Lengths may differ from the targets' if `given`. */
  sequences?: Bases[];
}

export interface Study {
  sequences: StudySequence[];
  /** Whether the sequences are spelled with U. */
  isRna: boolean;
  control: StudyControl;
  /** The total length of the genome's sequences, if the genome was read. */
  genomeLength?: number;
  seed: number;
}

/** A control whose sequences are on average this many times longer than the targets is sampled as a genome. */
const MIN_GENOME_LENGTH_RATIO = 4;
const MIN_CONTROL_BASE_COUNT = 1000;

export const SHUFFLED_CONTROL: StudyControl = {
  kind: 'shuffled',
  description: 'shuffles of the sequences that keep short words and codon usage',
};

/** Returns undefined if `reader` has sequences. With a genome, any other file is read as a table of regions. */
function openRegionList(reader: TextReader, inputs: StudyInputs): RegionList | undefined {
  const sample = reader.sample();
  if (!sample.trim() || isSequenceFile(sample) || isReadList(sample)) return undefined;
  if (inputs.genome) return new RegionList(reader, inputs);
  if (detectIntervalFormat(sample)) reader.fail('the file has regions; expected --genome with them, or sequences', 0);
  return undefined;
}

function sampleGenome(genome: GenomeSource, random: Random): GenomeSample {
  const sample = new GenomeSample(random);
  for (const { header, length, bases } of genome(() => true))
    sample.addSequence(header.name, length, (offset, target) => bases.copy(offset, offset + target.length, target));
  return sample;
}

function sampleControlFile(control: NonNullable<StudyInputs['control']>, { warn }: StudyInputs, random: Random) {
  const { reader, indexed } = control;
  if (looksLikeFasta(reader.sample())) return sampleGenome(indexed ?? streamGenome(reader), random);
  const sample = new GenomeSample(random);
  for (const { name, bases } of readSequenceSet(reader, warn))
    sample.addSequence(name, bases.length, (offset, target) =>
      target.set(bases.subarray(offset, offset + target.length)),
    );
  return sample;
}

function createSampledControl(
  name: string,
  sample: GenomeSample,
  targets: StudySequence[],
  random: Random,
): StudyControl {
  const targetBases = targets.map(({ bases }) => bases);
  const minCopyCount = Math.ceil(MIN_CONTROL_BASE_COUNT / sumLengths(targetBases));
  const copyCounts = { from: minCopyCount, to: Math.max(minCopyCount, selectCopyCount(targetBases)) };
  const sequences = selectMatchedWindows(sample.blocks, targets, copyCounts, random);
  const description = `${formatCount(sequences.length, 'window')} sampled from ${name}, matched for length and GC`;
  return { kind: 'sampled', description, sequences };
}

function createGivenControl(name: string, sequences: Bases[], noun: string): StudyControl {
  return { kind: 'given', description: `${formatCount(sequences.length, noun)} of ${name}`, sequences };
}

function createFileControl(name: string, sample: GenomeSample, targets: StudySequence[], random: Random): StudyControl {
  const meanTargetLength = sumLengths(targets.map(({ bases }) => bases)) / targets.length;
  if (sample.baseCount / sample.sequenceCount > MIN_GENOME_LENGTH_RATIO * meanTargetLength)
    return createSampledControl(name, sample, targets, random);
  return createGivenControl(
    name,
    sample.blocks.map(({ bases }) => bases),
    'sequence',
  );
}

function validateControl(name: string, { sequences = [] }: StudyControl): void {
  let knownBaseCount = 0;
  for (const bases of sequences) {
    knownBaseCount += bases.filter((base) => base !== UNKNOWN_BASE).length;
    if (knownBaseCount >= MIN_CONTROL_BASE_COUNT) return;
  }
  throw new InputError(
    `${name}: found ${formatCount(knownBaseCount, 'base')} for the control; expected at least ${MIN_CONTROL_BASE_COUNT}`,
  );
}

/**
 * The control is `inputs.control`, sampled if it is a genome; or else windows of `inputs.genome`; or else shuffles. The
 * result is deterministic for a given `inputs.seed`.
 */
export function loadStudy(inputs: StudyInputs): Study {
  const { control: controlFile, genome, seed, warn } = inputs;
  const random = Random.fromSeed(seed);
  const targetList = openRegionList(inputs.sequences, inputs);
  const controlList = controlFile && openRegionList(controlFile.reader, inputs);
  if (inputs.size !== undefined && !targetList && !controlList)
    inputs.sequences.fail('the file has sequences; expected regions and --genome with --size', 0);
  const isRna = !targetList && isRnaSample(inputs.sequences.sample());
  const listedSequences = targetList ? [] : [...readSequenceSet(inputs.sequences, warn)];
  if (!targetList && !listedSequences.length) inputs.sequences.fail('the file has no bases; expected sequences', 0);

  const lists = [targetList, controlList].filter((list) => list !== undefined);
  let genomeLength: number | undefined;
  const measureGenome: GenomeSource = function* (isRequested) {
    for (const record of genome?.source(isRequested) ?? []) {
      genomeLength = (genomeLength ?? 0) + record.length;
      yield record;
    }
  };
  const source = genome && lists.reduce((inner, list) => list.attachTo(inner), measureGenome);
  const genomeSample = source && !controlFile ? sampleGenome(source, random) : undefined;
  if (source && controlFile && lists.length) Iterator.from(source(() => false)).forEach(() => {});
  const sequences = targetList?.getSequences() ?? listedSequences;

  const name = controlFile?.reader.name ?? genome?.name ?? '';
  let control = SHUFFLED_CONTROL;
  if (controlList)
    control = createGivenControl(
      name,
      controlList.getSequences().map(({ bases }) => bases),
      'region',
    );
  else if (controlFile)
    control = createFileControl(name, sampleControlFile(controlFile, inputs, random), sequences, random);
  else if (genomeSample) control = createSampledControl(name, genomeSample, sequences, random);
  if (control.sequences) validateControl(name, control);
  return { sequences, isRna, control, genomeLength, seed };
}
