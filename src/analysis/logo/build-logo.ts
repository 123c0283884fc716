/** Builds sequence logos from motifs. */

import type { Reporter } from '../../core/errors';
import type { Figure } from '../../graphics/scene';
import type { Design } from './figure';
import { type Logo, type NamedMotif, selectLogos } from './logos';
import type { LogoMotif } from './motif';
import { DEFAULT_LOGO_OPTIONS, type LogoOptions } from './options';
import { drawLogos, type TargetFormat } from './panels';
import { reportLogoWarnings } from './warnings';

export interface FigureOptions extends Partial<Pick<Design, 'colours' | 'marks' | 'waves' | 'names'>> {
  /** The subset of the logos to draw; all by default. */
  logos?: readonly Logo[];
  /** The target format, which determines the pagination of several logos; one page by default. */
  format?: TargetFormat;
  /** Whether the EPS trailer has the original's summary figures. */
  isClassic?: boolean;
}

export interface LogoResult {
  /** The motifs with their selected columns. */
  logos: Logo[];
  /** Draws the logos as panels with a shared scale. */
  drawFigure(options?: FigureOptions): Figure;
}

/**
 * Selects the columns to draw from each of the non-empty `motifs`. `buildLogo([{ columns }]).drawFigure()` returns
 * makelogo's default figure.
 */
export function buildLogo(
  motifs: readonly (LogoMotif & Partial<NamedMotif>)[],
  overrides: Partial<LogoOptions> = {},
  reporter: Reporter = { log() {}, warn() {} },
): LogoResult {
  const options = { ...DEFAULT_LOGO_OPTIONS, ...overrides };
  const { warn } = reporter;
  const namedMotifs = motifs.map((motif) => ({ source: 'logo', caption: motif.title ?? '', ...motif }));
  const logos = selectLogos(namedMotifs, options, reporter);
  reportLogoWarnings(logos, options, warn);
  return {
    logos,
    drawFigure({
      logos: subset = logos,
      format,
      isClassic,
      colours,
      marks = [],
      waves = [],
      names = { labels: 'labels', marks: 'marks' },
    } = {}) {
      return drawLogos(subset, { options, colours, marks, waves, names, warn, isClassic }, format);
    },
  };
}
