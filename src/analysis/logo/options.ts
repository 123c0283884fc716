/** The options of `buildLogo` and their defaults. */

import { InputError } from '../../core/errors';
import type { Range } from '../../core/interval/range';
import type { ColourGroup, ColourScheme } from '../../graphics/logo/colours';
import { DEFAULT_LAYOUT, type LogoLayout } from '../../graphics/logo/layout';
import type { MotifOptions } from './motif';
import type { PagePlacement } from './page';

/** An option that does not match the data, such as a list of names of the wrong length. */
export class LogoOptionError extends InputError {}

/** Text at `x`, `y` cm from the origin, `scale` stack widths high. */
export interface Label {
  x: number;
  y: number;
  scale: number;
  text: string;
}

export interface LogoInputOptions extends MotifOptions {
  /** One caption for each logo. */
  name?: readonly string[];
  /** Whether to subtract the frequencies of the second of two motifs from those of the first. */
  difference?: boolean;
}

export interface ColumnOptions {
  range?: Range;
  /** `lower` and `upper` each override one end of `range`. */
  lower?: number;
  upper?: number;
  /** Minimum fraction of sequences with a letter in a drawn column. */
  minOccupancy?: number;
  positionLabels?: readonly string[];
  /** Whether to reject a numbering in which position 1 follows position -1. */
  requiresZero?: boolean;
}

type RequiredLayoutKey =
  | 'style'
  | 'kind'
  | 'sideBars'
  | 'tics'
  | 'numbers'
  | 'hollow'
  | 'capitals'
  | 'blockThreshold'
  | 'stem'
  | 'letterSize'
  | 'endLabels';
type OptionalLayoutKey =
  'extraBar' | 'stacksPerLine' | 'linesPerPage' | 'lowestBits' | 'yLabel' | 'numberInterval' | 'errorBars';

/** An omitted option is derived from the data. */
export interface LogoOptions
  extends ColumnOptions,
    PagePlacement,
    Pick<LogoLayout, RequiredLayoutKey>,
    Partial<Pick<LogoLayout, OptionalLayoutKey>> {
  /** Whether the columns include the small-sample correction; affects only warnings. */
  correction: boolean;
  /** `stackWidth`, `height` and `barThickness` are in cm. */
  stackWidth?: number;
  height?: number;
  barThickness?: number;
  /** `fontSize` and `width`, the width of the figure, are in points. */
  fontSize?: number;
  width?: number;
  /** Bits at the top of the y axis; a negative value also disables the classic style's error bars. */
  bits?: number;
  /** Distance between baselines, in multiples of `height`. */
  lineSpacing?: number;
  cells: LogoLayout['cells'] | 'shrinkable';
  narrowStacks?: boolean;
  /** Overrides `endLabels` with the labels for the alphabet, or with none. */
  showEnds?: boolean;
  title?: string;
  xLabel?: string;
  labels: readonly Label[];
  colorScheme?: ColourScheme;
  color?: readonly ColourGroup[];
  legend?: boolean;
  panelsPerRow?: number;
  panelsPerPage?: number;
  /** Layout values, in points, that override those derived from the other options. */
  layout?: Partial<LogoLayout>;
}

export const DEFAULT_LOGO_OPTIONS: LogoOptions = {
  ...DEFAULT_LAYOUT,
  // `DEFAULT_LAYOUT` has the thickness in points, and error bars depend on the style.
  barThickness: undefined,
  errorBars: undefined,
  origin: { x: 2.5, y: 3 },
  angle: 0,
  labels: [],
  correction: true,
  requiresZero: true,
};
