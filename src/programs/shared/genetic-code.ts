import { optionalFlag } from '../../cli/program';
import { createGeneticCode, type GeneticCode } from '../../core/sequence/genetic-code';
import { integer, parseFlag, type ValueType } from '../../formats/delila/parameters/types';

const geneticCodeType: ValueType<GeneticCode> = {
  placeholder: 'N',
  read: (cursor) => createGeneticCode(cursor.integer()),
  parse: (text) => createGeneticCode(parseFlag(integer(), text)),
  write: ({ id }) => String(id),
};

/** Must be declared under the key `geneticCode`. */
export const geneticCodeFlag = optionalFlag(
  geneticCodeType,
  "NCBI's number of the genetic code; otherwise that of /transl_table, or else the standard code",
  { aliases: ['transl-table'] },
);
