/** Draws the logo of each query above the aligned logos of its matches. */

import { InputError } from '../../core/errors';
import type { MotifMatch, QueryMatches } from '../../core/matching/results';
import type { CountMatrix } from '../../core/motif/count-matrix';
import { orientCounts } from '../../core/motif/reverse-complement';
import type { Figure } from '../../graphics/scene';
import { buildLogo } from '../logo/build-logo';
import { createLogoMotif } from '../logo/information';

const MAX_CAPTION_NAME_LENGTH = 40;

function formatNames({ name, description }: CountMatrix): string {
  const text = description && description !== name ? `${name} ${description}` : name;
  return text.length > MAX_CAPTION_NAME_LENGTH ? `${text.slice(0, MAX_CAPTION_NAME_LENGTH - 1)}…` : text;
}

const formatMatchCaption = ({ target, strand, eValue }: MotifMatch): string =>
  `${formatNames(target)}${strand < 0 ? ' (reverse)' : ''}, E = ${eValue < 0.01 ? eValue.toExponential(1) : Number(eValue.toPrecision(2))}`;

function createPanel(matrix: CountMatrix, firstPosition: number, caption: string) {
  return { ...createLogoMotif({ ...matrix, firstPosition }, { correction: true }), sequences: undefined, caption };
}

/** Returns one page for each of `results`. All logos of a page are numbered by the query's positions. */
export function drawMatchFigure(results: readonly QueryMatches[], title?: string): Figure {
  if (!results.length) throw new InputError('there is no query to draw; expected at least one');
  const pages = results.flatMap(({ query, matches }) => {
    const { firstPosition = 1 } = query;
    const panels = [
      createPanel(query, firstPosition, `Query: ${formatNames(query)}`),
      ...matches.map((match) =>
        createPanel(orientCounts(match.target, match.strand), firstPosition - match.offset, formatMatchCaption(match)),
      ),
    ];
    const options = {
      title,
      style: 'modern',
      errorBars: false,
      requiresZero: false,
      height: 1.8,
      stackWidth: 0.55,
      stacksPerLine: 200,
      origin: { x: 0, y: 0 },
    } as const;
    return buildLogo(panels, options).drawFigure().pages;
  });
  return { title, pages };
}
