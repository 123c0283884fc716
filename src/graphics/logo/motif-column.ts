import { createSymbolColumns } from '../../core/information/symbol-column';
import type { CountMatrix } from '../../core/motif/count-matrix';
import type { Figure } from '../scene';
import { completeLayout } from './layout';
import { drawLogoPages } from './logo';
import { drawPanelHeader, drawPanelPage } from './panels';

/** Draws the logos of DNA or RNA `motifs` in one column with a shared scale, each with its title. */
export function drawMotifColumn(motifs: readonly (CountMatrix & { heading: string })[]): Figure {
  const logos = motifs.map(({ counts, letters, firstPosition = 1 }) =>
    createSymbolColumns(counts, [...letters], firstPosition),
  );
  const referenceLogo = logos.reduce((a, b) => (b.length > a.length ? b : a));
  const layout = completeLayout(referenceLogo, { stacksPerLine: referenceLogo.length });
  const panels = logos.map((columns, i) => ({
    items: [...drawPanelHeader(motifs[i].heading, undefined, layout, Infinity), ...drawLogoPages(columns, layout)[0]],
    length: columns.length * layout.stackWidth,
  }));
  return {
    title: 'motifs',
    pages: [drawPanelPage(panels, layout, { panelsPerRow: 1, pitch: 0, maxWidth: Infinity }, {})],
  };
}
