import { createLinearPlacement } from '../../../core/sequence/piece';
import type { BookPiece } from '../book/record';
import type { Dialogue, Lineage } from './dialogue';
import type { RawSequence } from './raw';

/** A strategy for converting raw sequences to the pieces of a book. */
export interface BookPlan {
  /** Undefined for a module, which is a list of pieces for insertion into a library. */
  title?: string;
  /** `number` is the 1-based index of the sequence. */
  createPiece(sequence: RawSequence, number: number): BookPiece;
}

export interface AutomaticSettings {
  title: string;
  /** The 1-based index of the base at coordinate 0. With 0, coordinates start at 1. */
  zero: number;
}

const UNKNOWN_HEADER = { name: 'unknown', fullName: '', notes: [] };

export function createAutomaticPlan({ title, zero }: AutomaticSettings): BookPlan {
  const organism = { ...UNKNOWN_HEADER, mapUnits: 'bases' };
  const chromosome = { ...UNKNOWN_HEADER, mapBeginning: 0, mapEnd: 100 };
  return {
    title,
    createPiece({ name, fullName, bases }, number) {
      const placement = createLinearPlacement(bases.length, 1 - zero);
      return { name, fullName, notes: [`# ${number}`], mapBeginning: 0, ...placement, bases, organism, chromosome };
    },
  };
}

/** Mode `b` prompts for every field. Mode `m` (`isModule`) omits the title, organism and chromosome. */
function createInteractivePlan(dialogue: Dialogue, isModule: boolean): BookPlan {
  const title = isModule ? undefined : dialogue.askText('the title of the book');
  const isNumbered = dialogue.askYesNo('number the pieces');
  let lineage: Lineage = isModule ? {} : { organism: dialogue.askOrganism(), chromosome: dialogue.askChromosome() };
  return {
    title,
    createPiece(sequence, number) {
      if (number > 1) lineage = dialogue.askNextLineage(lineage);
      const piece = dialogue.askPiece(sequence);
      return { ...piece, ...lineage, notes: isNumbered ? [`# ${number}`, ...piece.notes] : piece.notes };
    },
  };
}

export function askForPlan(dialogue: Dialogue, settings: AutomaticSettings): BookPlan {
  const mode = dialogue.askLetter('automatic, automatic with a zero, a whole book, or a module', 'a', 'z', 'b', 'm');
  if (mode === 'a') return createAutomaticPlan(settings);
  if (mode === 'z')
    return createAutomaticPlan({
      ...settings,
      zero: dialogue.askInteger('which base, counting from 1, is coordinate 0'),
    });
  return createInteractivePlan(dialogue, mode === 'm');
}
