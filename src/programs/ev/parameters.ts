/** The `evp` parameter file, shared by ev, evmovie and evsweep. */

import { type ParameterDeclaration, type ParameterFile, parameter, type ValuesOf } from '../../cli/program';
import { MODEL_BOUNDS, STANDARD_MODEL, STANDARD_RULES } from '../../core/evolution/model';
import { columnLettersType } from '../../formats/delila/ev/list';
import {
  booleanType,
  haltType,
  mutationRateType,
  placementType,
  seedType,
  tieRuleType,
} from '../../formats/delila/ev/values';
import type { Cursor } from '../../formats/delila/parameters/cursor';
import { writeParameters } from '../../formats/delila/parameters/file';
import { integer, parseFlag, real, refine, type ValueType } from '../../formats/delila/parameters/types';

const VERSION = 4.13;
const MIN_COMPATIBLE_VERSION = 3.68;
/** A first number above this is the creature count of an unversioned legacy file. */
const MAX_VERSION_NUMBER = 15;

export const generationCount = integer({ min: 0, max: 1e12 });

function startsWithValue(line: string, type: ValueType<unknown>): boolean {
  if (/^([+-]?\.?\d|exactly\s)/i.test(line)) return true;
  try {
    parseFlag(type, line.split(/\s/)[0]);
    return true;
  } catch {
    return false;
  }
}

/**
 * Declares a parameter before which the file may end. Text after an empty line is a trailing comment unless it starts
 * with a value.
 */
function declareOptionalLine<T>(
  type: ValueType<T>,
  defaultValue: NoInfer<T>,
  description: string,
): ParameterDeclaration<T> {
  const isPresent = (cursor: Cursor): boolean => {
    if (cursor.peekLine().trim()) return true;
    while (!cursor.peekLine().trim()) cursor.endLine();
    if (startsWithValue(cursor.peekLine().trim(), type)) return true;
    while (!cursor.isExhausted) cursor.endLine();
    return false;
  };
  return parameter(type, defaultValue, description, { mayBeAbsent: true, isPresent });
}

const declareModelParameter = (key: keyof typeof MODEL_BOUNDS, description: string) =>
  parameter(integer(MODEL_BOUNDS[key]), STANDARD_MODEL[key], description);

export const evParameters = {
  version: parameter(
    refine(real(), (version) => version > VERSION && `${version} is for a newer ev; expected at most ${VERSION}`),
    VERSION,
    'the version of ev that this file is for',
    { fileOnly: true },
  ),
  creatures: declareModelParameter('creatures', 'the size of the population'),
  potentialSites: declareModelParameter('potentialSites', 'G, the windows of a genome that are scored'),
  sites: declareModelParameter('sites', 'gamma, the windows that ought to be recognised'),
  width: declareModelParameter('width', 'bases in a site'),
  basesPerInteger: declareModelParameter('basesPerInteger', 'bases that encode a weight or the threshold'),
  mutations: parameter(
    mutationRateType,
    STANDARD_RULES.mutations,
    'hits per genome in a generation, or per base as in 0.004/base',
  ),
  seed: declareOptionalLine(seedType, 0.3, 'starts the random numbers of a new population'),
  cycles: declareOptionalLine(generationCount, 2000, 'generations to run'),
  interval: declareOptionalLine(integer({ min: 1 }), 10, 'generations between rows of list'),
  columns: declareOptionalLine(columnLettersType, 'rfm', 'the columns of list, after the generation'),
  selection: declareOptionalLine(booleanType, STANDARD_RULES.selection, 'the better half replaces the worse'),
  saveEvery: declareOptionalLine(generationCount, 0, 'generations between saves of all; 0 saves once a minute'),
  placement: declareOptionalLine(
    placementType,
    STANDARD_MODEL.placement,
    'sites lie after the gene (apart, evenly spaced or free to overlap) or anywhere',
  ),
  ties: declareOptionalLine(
    tieRuleType,
    STANDARD_RULES.ties,
    'of a pair with equal mistakes both live, or chance or the sort order kills one',
  ),
  halt: declareOptionalLine(haltType, 'never', 'stop early at no mistakes, at Rsequence >= Rfrequency, or at both'),
};

export type EvValues = ValuesOf<typeof evParameters>;

export const evp: ParameterFile = {
  name: 'evp',
  upgradeText(text) {
    const first = Number.parseFloat(text);
    const versionLine = writeParameters({ version: evParameters.version });
    if (first > MAX_VERSION_NUMBER) return versionLine + text.trimStart();
    return first < MIN_COMPATIBLE_VERSION ? text.replace(/^\s*.*\n?/, versionLine) : undefined;
  },
};
