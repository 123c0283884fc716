/** The built-in formats of add_mapped_reads. */

import { readTextReads } from '../../formats/farao/records';
import { readRazers, readVmatch } from '../../formats/mapped-reads/read-hits';
import { readAlignments } from '../../formats/sam/reader';
import type { Chunks } from '../../io/chunks';
import type { TextFormat } from '../../io/known-formats';
import { TextReader } from '../../io/text-reader';
import { type ParserDescription, parseWithFormatCheck } from '../parsers';
import {
  accumulateAllReads,
  accumulateBestHits,
  accumulatePafReads,
  parseBlastReads,
  type ReadParserContext,
  type TableHit,
} from './tables';

export interface ReadParser extends ParserDescription {
  parse(chunks: Chunks, name: string, context: ReadParserContext): void | Promise<void>;
}

function defineTableParser(
  summary: string,
  readTable: (reader: TextReader, context: ReadParserContext) => void,
  compatibleFormats?: TextFormat[],
): ReadParser {
  return {
    summary,
    parse(chunks, name, context) {
      const reader = new TextReader(chunks, name);
      parseWithFormatCheck(reader, { summary, compatibleFormats }, () => readTable(reader, context));
    },
  };
}

function defineScoredParser(
  summary: string,
  readTable: (reader: TextReader, context: ReadParserContext) => Iterable<TableHit>,
  compatibleFormats?: TextFormat[],
): ReadParser {
  const accumulateHits = (reader: TextReader, context: ReadParserContext): void =>
    context.option
      ? accumulateAllReads(reader, readTable(reader, context), context.accumulator)
      : accumulateBestHits(reader, readTable(reader, context), context);
  return {
    ...defineTableParser(
      `${summary}; each read's best hit counts, or with -p all every hit`,
      accumulateHits,
      compatibleFormats,
    ),
    option: ['all'],
  };
}

const parseAlignments: ReadParser['parse'] = (chunks, name, { accumulator }) =>
  readAlignments(chunks, name, accumulator);

export const READ_PARSERS: Record<string, ReadParser> = {
  sam: {
    summary: 'SAM or BAM, told apart by content; sorted or not, with or without a header',
    parse: parseAlignments,
  },
  bam: { summary: 'the same as sam', parse: parseAlignments },
  bowtie2: { summary: 'the same as sam', parse: parseAlignments },
  paf: defineTableParser("minimap2's PAF, with the reads as queries", accumulatePafReads, ['BED']),
  blastn: defineScoredParser('BLAST table (-outfmt 6 or 7)', parseBlastReads, ['a BLAST table']),
  blat: defineScoredParser('BLAT table (-out=blast8 or blast9)', parseBlastReads, ['a BLAST table']),
  razers3: defineScoredParser("RazerS 3's own table", readRazers, ['BED']),
  vmatch: defineScoredParser(
    "Vmatch's default output",
    (
      reader,
      {
        accumulator: {
          finder: { contigs },
        },
      },
    ) => readVmatch(reader, (index) => (index < contigs.count ? contigs.getContig(index).name : undefined)),
  ),
  text: defineTableParser(
    'contig, read ID, range (101-200) and perhaps percent identity, separated by tabs',
    (reader, { accumulator }) => accumulateAllReads(reader, readTextReads(reader), accumulator),
  ),
};
