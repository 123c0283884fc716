import type { FileTraits } from './program';
import { UsageError } from './usage-error';

/** Extensions that imply a file format. Any other, such as `.txt` or `.book`, is accepted for every output. */
const FORMAT_EXTENSIONS =
  `fa fasta fas fna faa ffn fastq fq gb gbk gbff embl aln sto phy nex gff gff3 gtf bed bedgraph bw bigwig vcf sam bam
  cram meme jaspar transfac csv xls xlsx json xml html htm doc docx png svg pdf eps ps jpg jpeg gif tif tiff bmp webp mp4
  zip bz2 xz zst bcf bb bigbed wig 2bit maf paf narrowpeak broadpeak stk nexus tbi csi bai fai parquet feather arrow h5
  hdf5 biom rds rdata npy npz pkl mat sqlite ods odt pptx rtf yaml yml emf wmf avif apng mov avi webm tar tgz 7z lz4 br`.split(
    /\s+/,
  );

export const FASTA_EXTENSIONS = ['fa', 'fasta', 'fas', 'fna'];
export const IMAGE_EXTENSIONS = ['png', 'svg', 'pdf', 'eps', 'ps'];

export function checkExtension(name: string, extension: string, { extensions = [] }: FileTraits): void {
  if (!FORMAT_EXTENSIONS.includes(extension) || extensions.includes(extension)) return;
  const expected = extensions.length ? extensions.map((known) => `.${known}`).join(', ') : 'a name such as .txt';
  throw new UsageError(`${name}: cannot write .${extension}; expected ${expected}`);
}
