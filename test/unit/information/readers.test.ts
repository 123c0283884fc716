import { expect, test } from 'vitest';
import { readAligningInstructions } from '../../../src/formats/delila/inst/aligning';
import { TextReader } from '../../../src/io/text-reader';

test('instructions may be in uppercase and have curly quotes', () => {
  const inst = TextReader.of('name “get from 1”; PIECE p; GET FROM 336-20 to 349;');
  expect([...readAligningInstructions(inst)]).toEqual([{ coordinate: 336, pieceName: 'p', start: 316, lineNumber: 1 }]);
});
