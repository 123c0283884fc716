/** The optional columns of rivar's table, and fields of its VCF output. */

import { getFactorName } from '../../core/motif/count-matrix';
import { type Finding, listCarrierNames } from '../../core/variants/findings';
import type { LocatedAllele } from '../../core/variants/located-allele';
import { formatExponential, formatFixed } from '../../io/numbers';

export interface Column {
  header: string;
  isNumeric: boolean;
  /** `finding` is undefined for an unscored allele. Returns undefined for a missing value. */
  formatValue(allele: LocatedAllele, finding?: Finding): string | undefined;
}

/** Four significant digits, as in scan: `2.095e-08`. */
function formatPValue(value: number): string {
  // Only a multiple of 2⁻⁷ can be an exact tie, which needs the slower rounding to even.
  if (Number.isInteger(value * 2 ** 7)) return formatExponential(value, 10).trim().toLowerCase();
  const text = value.toExponential(3);
  return text.length > 8 ? text : `${text.slice(0, 7)}0${text[7]}`;
}

export const NAME_COLUMN: Column = {
  header: 'name',
  isNumeric: false,
  formatValue: (_, finding) => finding && getFactorName(finding.matrix),
};

export const P_VALUE_COLUMNS: Column[] = [
  { header: 'ref_pvalue', isNumeric: true, formatValue: (_, finding) => finding && formatPValue(finding.refPValue) },
  { header: 'alt_pvalue', isNumeric: true, formatValue: (_, finding) => finding && formatPValue(finding.altPValue) },
];

export const GENE_COLUMNS: Column[] = [
  { header: 'gene', isNumeric: false, formatValue: (_, finding) => finding?.geneContext?.gene },
  { header: 'distance', isNumeric: true, formatValue: (_, finding) => finding?.geneContext?.distance?.toString() },
  { header: 'junction', isNumeric: false, formatValue: (_, finding) => finding?.geneContext?.junction },
  {
    header: 'natural_bits',
    isNumeric: true,
    formatValue(_, finding) {
      const bits = finding?.geneContext?.naturalBits;
      return bits === undefined ? undefined : formatFixed(bits, 0, 6);
    },
  },
];

export const createSamplesColumn = (sampleNames: readonly string[]): Column => ({
  header: 'samples',
  isNumeric: false,
  formatValue: (allele, finding) => listCarrierNames(sampleNames, allele, finding).join(','),
});
