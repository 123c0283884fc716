import type { BinningRequest } from '../../core/density/binning';
import type { Bins, DensityGrid } from '../../core/density/grid';
import { fromBinUnits } from '../../core/density/logarithms';
import { type DensitySettings, MIN_DECIMALS } from '../../formats/delila/denplo/denplop';
import { MAX_DECIMALS } from '../../formats/delila/xyplo/shared-types';
import { selectDecimals, selectIntervalCount } from '../../graphics/chart/axis';

type DerivableSetting = 'intervals' | 'decimals' | 'numberWidths' | 'numberFormat';

/** An undefined range, bin count or setting is derived from the data. */
export type DensityOptions = Omit<DensitySettings, 'x' | 'y' | DerivableSetting> &
  Partial<Pick<DensitySettings, DerivableSetting>> &
  Omit<BinningRequest, 'margin'>;

const DEFAULT_WIDTH = 8;
/** The minimum number of significant digits with which a bin width is written. */
const MIN_BIN_WIDTH_DIGITS = 4;

/** Derives the automatic interval, decimal and number-format settings from the grid. */
export function resolveSettings(values: DensityOptions, { x, y }: DensityGrid): DensitySettings {
  const mapAxes = (callback: (bins: Bins, name: 'x' | 'y') => number) => ({ x: callback(x, 'x'), y: callback(y, 'y') });
  const intervals = values.intervals ?? { ...mapAxes(selectIntervalCount), xSub: 1, ySub: 1 };
  const decimals =
    values.decimals ??
    mapAxes(({ min, max, count }, name) =>
      Math.min(selectDecimals({ min, max }, intervals[name] || count), MAX_DECIMALS),
    );
  const requiredDecimals = mapAxes(({ min, max, count }, name) => {
    const base = values.logBases[name];
    const minBinWidth = fromBinUnits(min + (max - min) / count, base) - fromBinUnits(min, base);
    return MIN_BIN_WIDTH_DIGITS - 1 - Math.floor(Math.log10(base ? minBinWidth : (max - min) / count));
  });
  return {
    ...values,
    x,
    y,
    intervals,
    decimals,
    numberWidths: values.numberWidths ?? mapAxes((_, name) => Math.max(DEFAULT_WIDTH, decimals[name] + 2)),
    numberFormat: values.numberFormat ?? {
      width: DEFAULT_WIDTH,
      decimals: Math.min(Math.max(MIN_DECIMALS, requiredDecimals.x, requiredDecimals.y), MAX_DECIMALS),
    },
  };
}
