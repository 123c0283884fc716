/** Writes reading frames as GFF3, BED, a table, or FASTA of their proteins or bases. */

import type { Interval } from '../../core/interval/interval';
import { toStrandSign } from '../../core/interval/strand';
import { toIupacLetters } from '../../core/sequence/ambiguity';
import type { ReadingFrame } from '../../core/sequence/reading-frames';
import { formatFixed } from '../../io/numbers';
import type { Sink } from '../../io/sink';
import { escapeSpreadsheetCell } from '../../io/table/cells';
import { formatBedLine } from '../bed/writer';
import { writeFasta } from '../fasta/records';
import { formatGffLine, GFF_HEADER } from '../gff/writer';
import { getPositiveInterval } from '../hits/record';

export interface Gene {
  frame: ReadingFrame;
  /** The gene's ID is `SEQUENCE_SERIAL`. */
  serial: number;
  /** The name from the input list of start sites. */
  name?: string;
  /** Ri of the ribosome binding site. */
  bits?: number;
}

/** Writes the header to `sink`, and returns a function that writes one gene. */
type GeneFormat = (sink: Sink) => (gene: Gene) => void;

const formatGeneId = ({ frame, serial }: Gene): string => `${frame.piece.name}_${serial}`;
const formatBits = ({ bits }: Gene): string | undefined => (bits === undefined ? undefined : formatFixed(bits, 0, 2));

const getFrameInterval = ({ piece, start, orientation, codons }: ReadingFrame): Interval =>
  getPositiveInterval(piece, start, orientation, { from: 0, to: 3 * codons - 1 });

/** Returns `start`, `stop` or `both`, or an empty string if the frame is complete. */
function describeMissingEnds({ lacksStart, lacksStop }: ReadingFrame): string {
  if (lacksStart) return lacksStop ? 'both' : 'start';
  return lacksStop ? 'stop' : '';
}

/**
 * Returns Prodigal's `partial` value: one digit for the lower end and one for the upper; undefined for a complete
 * frame.
 */
function formatPartialFlags({ lacksStart = false, lacksStop = false, orientation }: ReadingFrame): string | undefined {
  if (!lacksStart && !lacksStop) return undefined;
  const [start, stop] = [Number(lacksStart), Number(lacksStop)];
  return orientation > 0 ? `${start}${stop}` : `${stop}${start}`;
}

const createGffGeneWriter: GeneFormat = (sink) => {
  sink.write(GFF_HEADER);
  return (gene) => {
    const { piece, codons, orientation } = gene.frame;
    const { start, end } = getFrameInterval(gene.frame);
    const codeId = piece.geneticCode?.id;
    const attributes = {
      ID: formatGeneId(gene),
      Name: gene.name,
      codons,
      partial: formatPartialFlags(gene.frame),
      transl_table: codeId === 1 ? undefined : codeId,
    };
    const location = { sequence: piece.name, start: start, end: end, strand: orientation };
    sink.write(
      formatGffLine({ ...location, source: 'orf', type: 'CDS', score: formatBits(gene), phase: 0, attributes }),
    );
  };
};

const createBedGeneWriter: GeneFormat = (sink) => (gene) => {
  const { piece, orientation } = gene.frame;
  const { start, end } = getFrameInterval(gene.frame);
  const name = formatGeneId(gene) + (describeMissingEnds(gene.frame) && '_partial');
  sink.write(formatBedLine(piece.name, { start: start, end: end, strand: orientation }, name, formatBits(gene)));
};

const MISSING_VALUE = '.';

const createTableGeneWriter: GeneFormat = (sink) => {
  sink.write('id\tsequence\tstart\tend\tstrand\tcodons\tlacks\tname\tbits\tprotein\n');
  return (gene) => {
    const { frame, name = MISSING_VALUE } = gene;
    const { start, end } = getFrameInterval(frame);
    const location = [escapeSpreadsheetCell(frame.piece.name), start, end, toStrandSign(frame.orientation)];
    const attributes = [
      frame.codons,
      describeMissingEnds(frame) || MISSING_VALUE,
      escapeSpreadsheetCell(name),
      formatBits(gene) ?? MISSING_VALUE,
      frame.protein(),
    ];
    sink.write(`${[escapeSpreadsheetCell(formatGeneId(gene)), ...location, ...attributes].join('\t')}\n`);
  };
};

const formatAttribute = (key: string, value: string | undefined): string =>
  value === undefined ? '' : ` ${key}=${value}`;

function formatGeneHeader(gene: Gene): string {
  const { start, stop, orientation, codons, lacksStop } = gene.frame;
  const location = `start=${start}${lacksStop ? '' : ` stop=${stop}`} strand=${toStrandSign(orientation)}`;
  const attributes =
    formatAttribute('bits', formatBits(gene)) +
    formatAttribute('partial', formatPartialFlags(gene.frame)) +
    formatAttribute('name', gene.name);
  return `${formatGeneId(gene)} ${location} codons=${codons}${attributes}`;
}

const createProteinWriter: GeneFormat = (sink) => (gene) =>
  writeFasta(sink, formatGeneHeader(gene), gene.frame.protein());
const createDnaWriter: GeneFormat = (sink) => (gene) =>
  writeFasta(sink, formatGeneHeader(gene), toIupacLetters(gene.frame.coding()));

export const GENE_FORMATS = {
  gff: createGffGeneWriter,
  proteins: createProteinWriter,
  dna: createDnaWriter,
  bed: createBedGeneWriter,
  table: createTableGeneWriter,
};
export type GeneFormatName = keyof typeof GENE_FORMATS;
