/** Writes sites as Delila instructions that extract them aligned on position 0. */

import { InputError, quoteText } from '../../../core/errors';
import type { Range } from '../../../core/interval/range';
import { toStrandSign } from '../../../core/interval/strand';
import type { FoundSite } from '../../../core/scan/site';
import { formatFixed, formatSigned } from '../../../io/numbers';
import type { SiteFormat } from '../../hits/record';
import { UNKNOWN_ORGANISM } from './names';

function formatSelection(keyword: string, { name } = { name: UNKNOWN_ORGANISM }): string {
  if (!/;|^\{|^\(\*/.test(name)) return `${keyword} ${name};`;
  throw new InputError(
    `the ${keyword} ${quoteText(name)} cannot be named in instructions; expected no ; or comment delimiter`,
  );
}

/** `range` is the interval to extract, relative to position 0; it defaults to each site's extent. */
export function createInstructionsFormat(range?: Range): SiteFormat {
  return (sink, { program }) => {
    sink.write(`title "sites found by ${program}";\ndefault out-of-range reduce-range;\n`);
    let previousHeader = '';
    const addSite = ({ sequence, coordinate, orientation, extent, bits }: FoundSite): void => {
      const header = `${formatSelection('organism', sequence.organism)} ${formatSelection('chromosome', sequence.chromosome)}`;
      if (header !== previousHeader) sink.write(`${header}\n`);
      previousHeader = header;
      const { from, to } = range ?? extent;
      const interval = `from ${coordinate} ${formatSigned(orientation * from)} to same ${formatSigned(orientation * to)}`;
      const getInstruction = `get ${interval} direction ${toStrandSign(orientation)};`;
      sink.write(`${formatSelection('piece', sequence)} ${getInstruction} (* ${formatFixed(bits, 0, 6)} bits *)\n`);
    };
    return { add: addSite };
  };
}
