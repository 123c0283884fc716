import { PNG } from 'pngjs';

/** A shell prefix that restricts PATH to Node and this project's executables, which excludes Ghostscript. */
export const WITHOUT_GHOSTSCRIPT = 'mkdir only; ln -s "$(command -v node)" only; PATH="$FIXTURES/../bin:$PWD/only";';

export const extractSvgTexts = (svg) =>
  Array.from(svg.matchAll(/<text[^>]*>([^<]*)</g), ([, text]) =>
    text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );

/** Returns the fraction of a PNG's pixels whose red, green and blue satisfy `predicate`. */
export function computePixelFraction(bytes, predicate) {
  const { data } = PNG.sync.read(bytes);
  let count = 0;
  for (let offset = 0; offset < data.length; offset += 4)
    if (predicate(data[offset], data[offset + 1], data[offset + 2])) count++;
  return (4 * count) / data.length;
}

export const SPECIAL_CHARACTER_TEXT = `=a) \\n <b> & "c" 'd'; (e`;
