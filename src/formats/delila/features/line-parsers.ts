/** Parsers for single lines of a feature file. */

import { quoteText } from '../../../core/errors';
import { parseReal } from '../../../io/numbers';
import { describeFound } from '../../../io/text-reader';
import type { FieldReader } from './field-reader';
import type { Cutoffs, DefinedFeature, Definition, GenericNumbers, Petal, Shape, SiteNumbers } from './record';

export function readShape(fields: FieldReader): Shape {
  const name = fields.readString('the name');
  const background = fields.readString('the background');
  const minus = fields.readString('the symbols of the minus strand');
  const plus = fields.readString('the symbols of the plus strand');
  if (background.length < 1 || background.length > 2) {
    fields.fail(`the background is ${quoteText(background)}; expected one or two characters`);
  }
  if (minus.length !== plus.length) {
    fields.fail(`the symbols are ${quoteText(minus)} and ${quoteText(plus)}; expected as many for each strand`);
  }
  const offsets = Array.from({ length: plus.length || 2 }, () => fields.readReal('an offset for each symbol'));
  return { name, background, minus, plus, offsets };
}

export function readCutoffs(fields: FieldReader): Cutoffs {
  return { bits: fields.readReal('Ri'), z: fields.readReal('Z'), probability: fields.readReal('a probability') };
}

export function readPetal(fields: FieldReader): Petal {
  fields.readReal('the number after the name');
  const letter = fields.readWord();
  if (!/^[rh]/i.test(letter)) fields.fail(`${describeFound(letter)}; expected the colour model, r or h`);
  const readColorValue = (): number => {
    const value = fields.readReal('a colour value');
    return value <= 1 ? value : fields.fail(`found the colour value ${value}; expected at most 1`);
  };
  const readColor = (): number[] => [readColorValue(), readColorValue(), readColorValue()];
  return { colorModel: /^r/i.test(letter) ? 'rgb' : 'hsb', edge: readColor(), fill: readColor() };
}

function readNumbers(fields: FieldReader, definition: Definition): SiteNumbers | GenericNumbers {
  if (definition.ribl) return readCutoffs(fields);
  const start = fields.peek();
  if (start === '' || start === '#') return { type: ' ', a: 0, b: 0, c: 0, d: 0 };
  const type = /[\d+-]/.test(start) ? ' ' : fields.readCharacter();
  const [a, b, c] = [fields.readReal('the value A'), fields.readReal('the value B'), fields.readReal('the value C')];
  return { type, a, b, c, d: type === ' ' ? 0 : fields.readReal('the value D') };
}

export function readFeature(
  fields: FieldReader,
  getDefinition: (name: string) => Definition | undefined,
  serial: number,
  lineNumber: number,
): DefinedFeature {
  const piece = fields.readWord();
  const coordinate = fields.readReal('a coordinate');
  const sign = fields.readWord();
  const orientation = parseReal(sign);
  if (orientation !== 1 && orientation !== -1)
    return fields.fail(`${describeFound(sign)}; expected the orientation, +1 or -1`);
  const name = fields.readString('the name');
  const definition =
    getDefinition(name) ?? fields.fail(`${quoteText(name)} is not defined; expected a define line first`);
  const text = fields.readString('the text');
  const numbers = readNumbers(fields, definition);
  const relative = fields.readOptionalReal() ?? 0;
  return { piece, coordinate, orientation, name, text, numbers, relative, serial, definition, lineNumber };
}
