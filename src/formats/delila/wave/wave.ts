/** Cosine waves, seven lines each: the `wave` file, and the end of a `ribl` block. */

import type { Wave } from '../../../core/logo/wave';
import { formatFixed } from '../../../io/numbers';
import type { TextReader } from '../../../io/text-reader';
import { Cursor } from '../parameters/cursor';

/** Reads waves up to an empty line, a line starting with `.` (which is consumed), or the end of the file. */
export function readWaves(reader: TextReader): Wave[] {
  const waves: Wave[] = [];
  for (let line = reader.peekLine()?.trim(); line; line = reader.peekLine()?.trim()) {
    reader.nextLine();
    if (line[0] === '.') break;
    if (line[0] !== '*') waves.push(readWave(reader, line[0]));
  }
  return waves;
}

function readWave(reader: TextReader, extreme: string): Wave {
  const readLineCursor = (subject: string): Cursor => {
    reader.skipBlankLines();
    const cursor = new Cursor(reader.requireLine(`the ${subject}`));
    cursor.subject = `${reader.name}:${reader.lineNumber}: ${subject}`;
    return cursor;
  };
  const [position, bits, amplitude, wavelength] = ['position', 'height', 'amplitude', 'wavelength'].map((name) =>
    readLineCursor(`wave's ${name}`).real(),
  );
  if (wavelength <= 0) reader.fail(`the wavelength is ${wavelength}; expected a number above 0`);
  const dash = reader.skipBlankLines() ? readDash(readLineCursor("wave's dashes")) : { on: 0, off: 0, offset: 0 };
  const thickness = reader.skipBlankLines() ? readLineCursor("wave's thickness").real() : 0;
  return { extreme, position, bits, amplitude, wavelength, dash, thickness };
}

function readDash(line: Cursor): Wave['dash'] {
  if (line.accept('d')) return { on: line.real(), off: line.real(), offset: line.real() };
  const length = line.real();
  return { on: length, off: length, offset: 0 };
}

/** Formats a wave for `ribl`. With `isClassic` it has one decimal place, and no `d` prefix on the dash line. */
export function formatWaveLines(
  { extreme, position, bits, amplitude, wavelength, dash, thickness }: Wave,
  isClassic: boolean,
): string[] {
  const formatReal = (value: number): string => {
    const text = formatFixed(value, 4, 1);
    return isClassic || Number(text) === value ? text : formatFixed(value, 4, 6);
  };
  // Without `d`, only the first number is read, for both the dash and the gap.
  const dashPrefix = isClassic || (dash.on === dash.off && !dash.offset) ? '' : 'd ';
  return [
    `${extreme}  extreme: h if the next two lines give a crest, l if a trough`,
    `${formatReal(position)}  wavelocation: its position, in bases`,
    `${formatReal(bits)}  wavebit: its height, in bits`,
    `${formatReal(amplitude)}  waveamplitude: in bits`,
    `${formatReal(wavelength)}  wavelength: in bases`,
    `${dashPrefix}${formatReal(dash.on)} ${formatReal(dash.off)} ${formatReal(dash.offset)} dashon, dashoff, dashoffset (in bases)`,
    `${formatReal(thickness)}  thickness: of the line`,
  ];
}
