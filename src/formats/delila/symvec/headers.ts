/** The header lines of a symvec, which depend on the program that writes it. */

export const formatAlproHeader = (comments: readonly string[], alphabetName: string, symbolCount: number): string[] => [
  '* alpro 2.09',
  ...comments,
  `* ${alphabetName} ALIGNMENT`,
  '* position, samples, information, variance',
  `${symbolCount} number of symbols`,
];

export const formatDalvecHeader = (rsdataHeader: readonly string[]): string[] => [
  '* dalvec 2.20',
  ...rsdataHeader,
  '*',
  '* position, number of sequences, information Rs, variance of Rs',
  '4 number of symbols in DNA or RNA',
];
