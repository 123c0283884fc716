import { createComparisonColumn } from '../../analysis/scan/comparison-column';
import type { Cutoffs } from '../../analysis/scan/queries';
import { hasFactorName } from '../../core/motif/count-matrix';
import type { WeightMatrix } from '../../core/motif/weight-matrix';
import { createBedWriter } from '../../formats/bed/site-writer';
import { createDataFormat } from '../../formats/delila/data/writer';
import { createFeaturesFormat } from '../../formats/delila/features/site-writer';
import { createInstructionsFormat } from '../../formats/delila/inst/site-writer';
import { formatSiteLabel } from '../../formats/delila/scanp/label';
import { createGffWriter } from '../../formats/gff/site-writer';
import { createTableFormat, type GeneFinder } from '../../formats/hits/tables';
import type { SiteFormats } from '../shared/site-search';
import { clampShape } from './matrices';
import type { Options } from './options';
import type { Parameters } from './parameters';

/** Returns every output format, configured by the parameters in `values`. */
export function createSiteFormats(
  matrices: WeightMatrix[],
  values: Parameters & Options,
  { significance }: Cutoffs,
  findGenes?: GeneFinder,
): SiteFormats {
  const { compare, label, definition, instRange } = values;
  const createShape = definition && ((ribl: WeightMatrix) => clampShape(definition, ribl));
  return {
    bed: createBedWriter,
    gff: createGffWriter,
    table: createTableFormat({
      hasPValues: significance !== undefined,
      hasFactors: matrices.some(hasFactorName),
      hasQValues: values.qValue !== undefined,
      findGenes,
    }),
    data: createDataFormat(createComparisonColumn(compare, matrices)),
    features: createFeaturesFormat(matrices, (site) => formatSiteLabel(label, site), createShape),
    inst: createInstructionsFormat(instRange),
  };
}
