/** Writes sites as BED6. The score column is Ri in bits. */

import { createStrandFragments, memoizeFragments, memoizeLastFragment, TAB } from '../hits/fields';
import { createBatchWriter, type IntervalTexts } from '../hits/interval-kernel';
import { getSiteInterval, type SiteFormat } from '../hits/record';

export const createBedWriter: SiteFormat = (rows) => {
  const texts: IntervalTexts = {
    formatSequence: ({ name }) => `${name}\t`,
    formatModel: ({ name }) => `\t${name.replaceAll(' ', '_')}\t`,
  };
  const [getSequenceText, getModelText] = [
    memoizeLastFragment(texts.formatSequence),
    memoizeFragments(texts.formatModel),
  ];
  const writeBatch = createBatchWriter(rows, texts);
  const getStrandText = createStrandFragments((sign) => `\t${sign}\n`);
  return {
    add(site) {
      const { start, end } = getSiteInterval(site);
      rows.writeFragment(getSequenceText(site.sequence));
      rows.writeInteger(start - 1);
      rows.writeByte(TAB);
      rows.writeInteger(end);
      rows.writeFragment(getModelText(site.model));
      rows.writeSixDecimals(site.bits);
      rows.writeFragment(getStrandText(site));
    },
    addBatch: (batch, from, to) => writeBatch(batch, from, to, 0),
  };
};
