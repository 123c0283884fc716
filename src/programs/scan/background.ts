/** The background base composition, shared by all p-values of a run. */

import { InputError } from '../../core/errors';
import { backgroundType as frequenciesType } from '../../formats/delila/parameters/background';
import { parseFlag, type ValueType } from '../../formats/delila/parameters/types';

export type BackgroundOption = 'uniform' | 'input' | number[];

function parseBackground(text: string): BackgroundOption {
  if (text === 'uniform' || text === 'input') return text;
  const frequencies = parseFlag(frequenciesType, text);
  if (frequencies.length === 4) return frequencies;
  throw new InputError(
    `found ${frequencies.length} numbers; expected a GC content such as 41%, or one for each of A, C, G and T`,
  );
}

export const backgroundType: ValueType<BackgroundOption> = {
  placeholder: 'uniform|input|GC%|A,C,G,T',
  choices: ['uniform', 'input'],
  parse: parseBackground,
  read: (cursor) => parseBackground(cursor.word()),
  write: String,
};
