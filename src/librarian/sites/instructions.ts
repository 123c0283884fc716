/** Generates the instructions that extract the same pieces as a list of sites. */

import type { Range } from '../../core/interval/range';
import { toStrandSign } from '../../core/interval/strand';
import { MAX_TEXT_LINE_LENGTH } from '../../formats/delila/inst/token-reader';
import { formatSigned } from '../../io/numbers';
import type { Sink } from '../../io/sink';
import { type ExtractedSite, wrapPosition } from './extraction';
import type { SiteSequence } from './windows';

export interface SiteBook {
  title: string;
  range: Range;
  /** `zero` puts each site at coordinate 0; `normal` keeps the genome's coordinates. */
  coordinate: 'zero' | 'normal';
}

/** Reduces `text` to one line of limited length with one type of quote, because instruction strings have no escapes. */
export function sanitizeText(text: string): string {
  if (text.length <= MAX_TEXT_LINE_LENGTH && !/[\r\n\t"]/.test(text)) return text;
  const line = [...text.replace(/[\r\n]+|\t/g, ' ')].slice(0, MAX_TEXT_LINE_LENGTH).join('');
  return line.includes("'") ? line.replaceAll('"', "'") : line;
}

function quoteText(text: string): string {
  const line = sanitizeText(text);
  return line.includes('"') ? `'${line}'` : `"${line}"`;
}

export function writeSiteInstructions(
  sink: Sink,
  sites: Iterable<ExtractedSite>,
  { title, range, coordinate }: SiteBook,
): void {
  sink.write(`title ${quoteText(title)};\ndefault out-of-range reduce-range;\n`);
  if (coordinate === 'zero') sink.write('default coordinate zero;\n');
  let current: SiteSequence | undefined;
  for (const { site, sequence } of sites) {
    const { organism, chromosome, pieceName } = sequence;
    if (organism !== current?.organism) sink.write(`organism ${organism.name};\nchromosome ${chromosome.name};\n`);
    if (sequence !== current) sink.write(`piece ${pieceName};\n`);
    current = sequence;
    if (site.name) sink.write(`name ${quoteText(site.name)};\n`);
    const position = wrapPosition(site.position, sequence);
    const siteRange = site.range ?? range;
    const [from, to] = [siteRange.from, siteRange.to].map(
      (offset) => `${position} ${formatSigned(site.direction * offset)}`,
    );
    sink.write(`get from ${from} to ${to} direction ${toStrandSign(site.direction)};\n`);
  }
}
