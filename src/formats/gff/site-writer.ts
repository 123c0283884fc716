/** Writes sites as GFF3. The score column is Ri in bits. */

import type { FoundSite } from '../../core/scan/site';
import { encodeFragment, type Fragment } from '../../io/fragment';
import { createStrandFragments, LF, memoizeFragments, memoizeLastFragment, TAB, writeBases } from '../hits/fields';
import { createBatchWriter, type IntervalTexts } from '../hits/interval-kernel';
import { formatCommentLines, getSiteInterval, type SiteFormat } from '../hits/record';
import { formatGffAttributes, formatGffLine, GFF_HEADER } from './writer';

export const createGffWriter: SiteFormat = (rows, { program, comments }) => {
  rows.write(GFF_HEADER + formatCommentLines('#', comments));
  const texts: IntervalTexts = {
    formatSequence({ name }) {
      const line = formatGffLine({ sequence: name, source: program, type: 'nucleotide_motif', start: 0, end: 0 });
      return line.slice(0, line.lastIndexOf('0\t0\t'));
    },
    formatModel: ({ name, description }) => `;${formatGffAttributes({ Name: name, Alias: description })};coordinate=`,
  };
  const [getRowPrefix, getModelText] = [memoizeLastFragment(texts.formatSequence), memoizeFragments(texts.formatModel)];
  const writeBatch = createBatchWriter(rows, texts);
  const [getIdText, getParentText] = ['ID', 'Parent'].map((tag) =>
    createStrandFragments((sign) => `\t${sign}\t.\t${tag}=site`),
  );
  const [pValueTag, qValueTag, sequenceTag] = [';pvalue=', ';qvalue=', ';sequence='].map(encodeFragment);
  let siteCount = 0;
  const writeSite = (site: FoundSite, idPrefix: Fragment): void => {
    const { start, end } = getSiteInterval(site);
    rows.writeFragment(getRowPrefix(site.sequence));
    rows.writeInteger(start);
    rows.writeByte(TAB);
    rows.writeInteger(end);
    rows.writeByte(TAB);
    rows.writeSixDecimals(site.bits);
    rows.writeFragment(idPrefix);
    rows.writeInteger(siteCount);
    rows.writeFragment(getModelText(site.model));
    rows.writeInteger(site.coordinate);
    if (site.pValue !== undefined) {
      rows.writeFragment(pValueTag);
      rows.writeScientific(site.pValue);
    }
    if (site.qValue !== undefined) {
      rows.writeFragment(qValueTag);
      rows.writeScientific(site.qValue);
    }
    rows.writeFragment(sequenceTag);
    writeBases(rows, site);
    rows.writeByte(LF);
  };
  return {
    add(site) {
      siteCount++;
      writeSite(site, getIdText(site));
      if (site.parts) for (const part of site.parts) writeSite(part.site, getParentText(part.site));
    },
    addBatch(batch, from, to) {
      const writtenCount = writeBatch(batch, from, to, siteCount + 1);
      siteCount += writtenCount;
      return writtenCount;
    },
  };
};
