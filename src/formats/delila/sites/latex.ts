import type { Analysis } from '../../../core/doping/analysis';
import { formatInteger } from '../../../io/numbers';
import { escapeLatexVerbatim } from '../../../io/sink';
import { formatCoordinateBar, formatCountCells, formatDifferenceRows, formatEntryLine, VERSION } from './blocks';

const PREAMBLE = String.raw`% ${VERSION}
% The clones and base counts of each experiment.
\documentstyle[12pt]{article}
\textheight 9in
\topmargin 0.0in
\headheight 0in
\headsep 0in
\textwidth 6in
\oddsidemargin 0.25in
\begin{document}`;

function formatExperimentPages(analysis: Analysis): string {
  const { number, range, canonical, clones, columns } = analysis;
  const cloneLines = formatDifferenceRows(clones, analysis).map(
    (differences, row) => `${differences} ${clones[row].name} `,
  );
  const rows = columns.map(
    (c) => ` ${formatInteger(c.coordinate, 4)} & ${c.canonical} & ${formatCountCells(c.counts, ' & ')} \\\\`,
  );
  return String.raw`\twocolumn
\scriptsize
\begin{verbatim}
Experiment ${number}

${escapeLatexVerbatim([...formatCoordinateBar(range), formatEntryLine(canonical), ...cloneLines].join('\n'))}
\end{verbatim}
\normalsize

\newpage
\begin{table}[p]
\begin{center}
\begin{tabular}{|rcrrrr|}
\hline
Coor-       & Canonical & \multicolumn{4}{c|}{Numbers of} \\
dinate      & Base      & A & C & G & T \\
\hline
${rows.join('\n')}
\hline
\end{tabular}
\end{center}
\caption{Bases counted at each coordinate
in the clones of experiment ${number}}
 \label{table.nbl${number}}
\end{table}

`;
}

export const formatLatexLines = (analyses: Analysis[]): string[] => [
  PREAMBLE,
  analyses.map(formatExperimentPages).join('\n\\newpage\n'),
  '\\end{document}',
];
