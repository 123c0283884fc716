/**
 * Detects a text format from the start of a file, for error messages. The parsers do their own, stricter validation.
 */

import type { TextReader } from './text-reader';

/** Leading empty lines and comments, which many formats allow. */
const PREAMBLE = String.raw`^(?:[ \t]*(?:[#;].*)?\n)*[ \t]*`;
const allowLeadingComments = (start: RegExp): RegExp => new RegExp(PREAMBLE + start.source, start.flags);
const createTsvPattern = (...columns: string[]): RegExp =>
  allowLeadingComments(new RegExp(columns.join(String.raw`\t`)));
const [ANY, NUMBER] = [String.raw`[^\t\n]*`, String.raw`\d+`];

/** The first matching pattern is used, so a specific format precedes any more general one that also matches it. */
const TEXT_FORMATS = {
  'a Delila book': /^\* .*\n(?:\*.*\n)*organism/,
  "encode's encseq": /^ ?encode \d/,
  "comp's cmp": /^\*? *comp \d/,
  "rseq's rsdata": /^\* (?:rseq|sites) \d/,
  'a symvec': /^\* (?:dalvec|alpro) \d/,
  'a ribl matrix': /^\s*(?:\*.*\n\s*)*ribl "/,
  'Delila instructions': /^\s*title\s+["']/,
  GenBank: /^\s*LOCUS\s/,
  TRANSFAC: /^P[0O](?:[ \t]+[A-Z]){4,}[ \t]*$/m,
  EMBL: /^\s*ID {3}\S/,
  Clustal: /^\s*(?:CLUSTAL|MUSCLE|PROBCONS)\b/,
  Stockholm: /^\s*# STOCKHOLM/,
  Nexus: /^\s*#NEXUS/i,
  MSF: /^\s*(?:!![NA]A_MULTIPLE_ALIGNMENT|PileUp)|^.*\bMSF: *\d+.*\.\.$/m,
  MAF: /^\s*(?:##maf|track .*\n##maf)/,
  MEME: /^MEME version \d/m,
  "MAST's results": /^MAST version \d|<mast\s/m,
  'a HMMER profile': /^\s*HMMER[23]/,
  VCF: /^\s*##fileformat=VCF|^#CHROM\tPOS/,
  SAM: /^@(?:HD|SQ|PG|RG)\t/,
  FASTQ: /^\s*@.*\n[-.A-Za-z\n]+\n\+/,
  PIR: /^\s*>(?:P1|F1|DL|DC|RL|RC|N1|N3|XX);/,
  JASPAR: /^\s*>.*\n\s*A[ \t]*\[/,
  'a table of motifs': /^\s*>.*\n\s*[-\d.eE+]+(?:[ \t]+[-\d.eE+]+){3,}[ \t]*\n/,
  FASTA: allowLeadingComments(/>/),
  PHYLIP: /^\s*\d+[ \t]+\d+[ \tA-Z]*\n\s*.{1,40}?[-A-Za-z?.]{8}/,
  GFF: new RegExp(
    `^\\s*##gff-version|${createTsvPattern(ANY, ANY, ANY, `-?${NUMBER}`, `-?${NUMBER}`, ANY, '[-+.?]', '[012.]').source}`,
  ),
  'a BLAST table': createTsvPattern(ANY, ANY, String.raw`[\d.]+`, ...Array<string>(7).fill(NUMBER)),
  BED: new RegExp(
    `^(?:track|browser) |${createTsvPattern(String.raw`[^\t\n]*[A-Za-z][^\t\n]*`, NUMBER, String.raw`\d+[\t\n]`).source}`,
  ),
  'a web page': /^\s*<(?:!doctype html|html)/i,
  XML: /^\s*<[?!a-zA-Z]/,
  JSON: /^\s*(?:\[\s*)?\{\s*"/,
  'rich text (RTF)': /^\{\\rtf/,
  PostScript: /^%!/,
  'a Git LFS pointer': /^version https:\/\/git-lfs/,
  'a Newick tree': /^\s*\([^;]*,[^;]*\)[^;]*;\s*$/,
};

export type TextFormat = keyof typeof TEXT_FORMATS;

export function detectTextFormat(sample: string): TextFormat | undefined {
  const start = sample.slice(0, 8192);
  return (Object.keys(TEXT_FORMATS) as TextFormat[]).find((format) => TEXT_FORMATS[format].test(start));
}

/**
 * Throws if the input is a known format not in `accepted`: `x.phy: this is PHYLIP; expected FASTA or GenBank`. A parser
 * calls it before consuming any line, typically after its own format checks have failed.
 */
export function rejectOtherFormats(reader: TextReader, expected: string, accepted: readonly TextFormat[] = []): void {
  const format = detectTextFormat(reader.sample());
  if (format && !accepted.includes(format)) reader.fail(`this is ${format}; expected ${expected}`, 0);
}
