import { optionalFlag } from '../../cli/program';
import { parseFlag, type ValueType } from '../../formats/delila/parameters/types';

/** Declares a flag whose repeated values are collected into an array. */
export function declareRepeatableFlag<T>(type: ValueType<T>, description: string) {
  const list: ValueType<T[]> = {
    placeholder: type.placeholder,
    read: (cursor) => [type.read(cursor)],
    parse: (flag) => [parseFlag(type, flag)],
    write: (values) => values.map(type.write).join(' '),
  };
  return optionalFlag(list, description, { mergeValues: (previous = [], next = []) => [...previous, ...next] });
}
