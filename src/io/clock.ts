import { InputError } from '../core/errors';
import { getEnvironmentVariable } from '../platform/environment';
import { parseInteger } from './numbers';

const MAX_EPOCH_SECONDS = 253402300799;

/**
 * Returns the current time, or SOURCE_DATE_EPOCH if set. All dates and clock-derived seeds use it, so that runs are
 * reproducible.
 */
export function getCurrentDate(): Date {
  const epoch = getEnvironmentVariable('SOURCE_DATE_EPOCH');
  if (!epoch) return new Date();
  const seconds = parseInteger(epoch) ?? -1;
  if (seconds < 0 || seconds > MAX_EPOCH_SECONDS) {
    throw new InputError('SOURCE_DATE_EPOCH is not a date; expected an integer number of seconds since 1970');
  }
  return new Date(seconds * 1000);
}

/**
 * Formats `date` as `2024/03/05 14:20:07` in local time; in UTC if SOURCE_DATE_EPOCH is set, to be independent of the
 * time zone.
 */
export function formatDateTime(date = getCurrentDate()): string {
  const offset = getEnvironmentVariable('SOURCE_DATE_EPOCH') ? 0 : date.getTimezoneOffset() * 60_000;
  return new Date(date.getTime() - offset).toISOString().slice(0, 19).replaceAll('-', '/').replace('T', ' ');
}
