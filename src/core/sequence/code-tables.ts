/** NCBI's genetic codes, keyed by their `/transl_table` numbers. */

/** Amino acids by codon index, in the order aaa, aac, aag, aat, aca, ... ttt. */
export const STANDARD_AMINO_ACIDS = 'KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF';

/**
 * `changes` lists the codons that differ from the standard code, each with its amino acid; `starts` the start codons.
 */
type CodeTable = [name: string, changes: string, starts: string];

/** In codes 27, 28 and 31 a codon may encode a stop or an amino acid by context. It is listed as the amino acid. */
export const CODE_TABLES: Record<number, CodeTable> = {
  1: ['standard', '', 'atg ctg ttg'],
  2: ['vertebrate mitochondrial', 'aga* agg* ataM tgaW', 'ata atc atg att gtg'],
  3: ['yeast mitochondrial', 'ataM ctaT ctcT ctgT cttT tgaW', 'ata atg gtg'],
  4: ['mold mitochondrial and Mycoplasma', 'tgaW', 'ata atc atg att ctg gtg tta ttg'],
  5: ['invertebrate mitochondrial', 'agaS aggS ataM tgaW', 'ata atc atg att gtg ttg'],
  6: ['ciliate nuclear', 'taaQ tagQ', 'atg'],
  9: ['echinoderm and flatworm mitochondrial', 'aaaN agaS aggS tgaW', 'atg gtg'],
  10: ['euplotid nuclear', 'tgaC', 'atg'],
  11: ['bacterial, archaeal and plastid', '', 'ata atc atg att ctg gtg ttg'],
  12: ['alternative yeast nuclear', 'ctgS', 'atg ctg'],
  13: ['ascidian mitochondrial', 'agaG aggG ataM tgaW', 'ata atg gtg ttg'],
  14: ['alternative flatworm mitochondrial', 'aaaN agaS aggS taaY tgaW', 'atg'],
  15: ['Blepharisma nuclear', 'tagQ', 'atg'],
  16: ['chlorophycean mitochondrial', 'tagL', 'atg'],
  21: ['trematode mitochondrial', 'aaaN agaS aggS ataM tgaW', 'atg gtg'],
  22: ['Scenedesmus mitochondrial', 'tagL tca*', 'atg'],
  23: ['Thraustochytrium mitochondrial', 'tta*', 'atg att gtg'],
  24: ['Rhabdopleuridae mitochondrial', 'agaS aggK tgaW', 'atg ctg gtg ttg'],
  25: ['SR1 and Gracilibacteria', 'tgaG', 'atg gtg ttg'],
  26: ['Pachysolen nuclear', 'ctgA', 'atg ctg'],
  27: ['karyorelict nuclear', 'taaQ tagQ tgaW', 'atg'],
  28: ['Condylostoma nuclear', 'taaQ tagQ tgaW', 'atg'],
  29: ['Mesodinium nuclear', 'taaY tagY', 'atg'],
  30: ['peritrich nuclear', 'taaE tagE', 'atg'],
  31: ['Blastocrithidia nuclear', 'taaE tagE tgaW', 'atg'],
  32: ['Balanophoraceae plastid', 'tagW', 'ata atc atg att ctg gtg ttg'],
  33: ['Cephalodiscidae mitochondrial', 'agaS aggK taaY tgaW', 'atg ctg gtg ttg'],
};
