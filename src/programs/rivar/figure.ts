import { createAlleleComparison } from '../../analysis/variants/walkers';
import { IMAGE_EXTENSIONS } from '../../cli/extensions';
import { formatCount, InputError } from '../../core/errors';
import type { AlleleResult } from '../../core/variants/findings';
import { TopFindings } from '../../core/variants/ranking';
import { createVariantsFigure } from '../../graphics/map/variants';
import type { PictureFormat } from '../../graphics/writers/render';
import { selectImageFormat, writeImageOutput } from '../shared/image-output';
import type { RivarRun } from './declarations';

/** Without `--top`, a figure with more sites or variants than this has only the leading sites. */
const DEFAULT_SITE_COUNT = 10;
const MAX_LISTED_VARIANT_COUNT = 50;
const MAX_SITE_COUNT = 2000;
const MAX_CHANGE_LENGTH = 200;

export const isImageOutput = ({ files, values }: RivarRun): boolean =>
  IMAGE_EXTENSIONS.includes(values.format ?? files.sites.extension);

function isDrawable({ allele: { excerpt } }: AlleleResult): boolean {
  return !excerpt || Math.max(excerpt.change.removedLength, excerpt.change.addedLength) <= MAX_CHANGE_LENGTH;
}

/** Returns all results in input order if they are few; otherwise the leading sites, grouped by allele. */
function selectDrawnResults(results: Iterable<AlleleResult>, { values: { top }, log, warn }: RivarRun): AlleleResult[] {
  const maxSiteCount = top ?? DEFAULT_SITE_COUNT;
  const leading = new TopFindings(maxSiteCount);
  const listed: AlleleResult[] = [];
  let [siteCount, oversizedCount] = [0, 0];
  for (const result of results) {
    if (!isDrawable(result)) {
      oversizedCount++;
      continue;
    }
    leading.add(result);
    siteCount += result.findings.length;
    if (listed.length <= MAX_LISTED_VARIANT_COUNT) listed.push(result);
  }
  if (oversizedCount)
    warn(`${formatCount(oversizedCount, 'variant')} of over ${MAX_CHANGE_LENGTH} bases cannot be drawn`);
  if (top === undefined && siteCount <= maxSiteCount && listed.length <= MAX_LISTED_VARIANT_COUNT) return listed;
  if (siteCount > maxSiteCount)
    log(
      `rivar: drew the ${maxSiteCount} of ${siteCount} sites with the greatest change in p-value; --top sets the number`,
    );
  return Array.from(
    Map.groupBy(leading.getResults(), ({ allele }) => allele),
    ([allele, group]) => ({
      allele,
      findings: group.flatMap(({ findings }) => findings),
      isUnscored: false,
    }),
  );
}

export async function writeVariantFigure(results: Iterable<AlleleResult>, run: RivarRun): Promise<void> {
  const { files, values } = run;
  if ((values.top ?? 0) > MAX_SITE_COUNT)
    throw new InputError(`a figure is limited to ${MAX_SITE_COUNT} sites; expected a lower --top, or a table`);
  const comparisons = selectDrawnResults(results, run).map(createAlleleComparison);
  if (!comparisons.length) throw new InputError('there is no site to draw; expected at least one');
  const settings = { format: values.format as PictureFormat | undefined, dpi: values.dpi };
  const isPaged = ['eps', 'pdf'].includes(selectImageFormat(files.sites, settings));
  await writeImageOutput(files.sites, createVariantsFigure(comparisons, { title: values.title, isPaged }), settings);
}
