/** makebk's interactive prompts, in the order of the answers in the `makebkp` files that the sites program writes. */

import type { Strand } from '../../../core/interval/strand';
import { toPieceIndex } from '../../../core/sequence/piece';
import { describeFound, splitFields, type TextReader } from '../../../io/text-reader';
import type { BookPiece, Chromosome, Header, Organism } from '../book/record';
import type { RawSequence } from './raw';

export type Lineage = Pick<BookPiece, 'organism' | 'chromosome'>;

export class Dialogue {
  constructor(
    private readonly answers: TextReader,
    private readonly prompt: (question: string) => void,
  ) {}

  askText(question: string): string {
    this.prompt(`${question}?`);
    return this.answers.requireLine(`an answer: ${question}`).trim();
  }

  /** Returns the lowercased first letter of the answer, which must be one of `letters`. */
  askLetter<Letter extends string>(question: string, ...letters: Letter[]): Letter {
    const answer = this.askText(`${question} (${letters.join('/')})`);
    const letter = letters.find((allowed) => allowed === answer.charAt(0).toLowerCase());
    return letter ?? this.answers.fail(`${describeFound(answer)}; expected ${letters.join(' or ')}: ${question}`);
  }

  askYesNo(question: string): boolean {
    return this.askLetter(question, 'y', 'n') === 'y';
  }

  askInteger(question: string): number {
    return this.answers.integer(splitFields(this.askText(question))[0], question);
  }

  askReal(question: string): number {
    return this.answers.real(splitFields(this.askText(question))[0], question);
  }

  askOrganism(): Organism {
    return { ...this.askHeader('organism'), mapUnits: this.askText('the units of the genetic map') };
  }

  askChromosome(): Chromosome {
    return {
      ...this.askHeader('chromosome'),
      mapBeginning: this.askReal('the start of the map'),
      mapEnd: this.askReal('the end of the map'),
    };
  }

  /** Prompts for a piece's header and key, and repeats until the user confirms them. */
  askPiece({ name, bases }: RawSequence): BookPiece {
    this.prompt(`The next sequence, ${name}, has ${bases.length} bases.`);
    const header = this.askHeader('piece');
    const mapBeginning = this.askReal('its place on the map');
    const { first: lowest, last: highest, ...system } = this.askExtent('coordinate system');
    const piece = {
      ...header,
      mapBeginning,
      system: { ...system, lowest, highest },
      ...this.askExtent('piece'),
      bases,
    };
    if (this.askYesNo('change these answers')) return this.askPiece({ name, bases, fullName: '', replaced: [] });
    const length = toPieceIndex(piece, piece.last);
    if (length !== bases.length) {
      this.answers.fail(
        `${piece.first} to ${piece.last} makes ${length} bases; expected the ${bases.length} of piece ${piece.name}`,
      );
    }
    for (const kind of ['transcripts', 'genes', 'markers']) {
      if (this.askInteger(`the number of ${kind}`)) this.answers.fail(`makebk describes no ${kind}; expected 0`);
    }
    return piece;
  }

  /** Asks whether the next piece lies in a new organism or chromosome. */
  askNextLineage(current: Lineage): Lineage {
    const [isNewOrganism, isNewChromosome] = [
      this.askYesNo('start a new organism'),
      this.askYesNo('start a new chromosome'),
    ];
    if (!current.organism) return current;
    const organism = isNewOrganism ? this.askOrganism() : current.organism;
    return { organism, chromosome: isNewOrganism || isNewChromosome ? this.askChromosome() : current.chromosome };
  }

  private askHeader(kind: string): Header {
    const [name] = splitFields(this.askText(`the key name of the ${kind}`));
    if (!name) this.answers.fail(`found nothing; expected the key name of the ${kind}`);
    const header: Header = { name, fullName: this.askText('its full name'), notes: [] };
    const askNote = (): string => this.askText('a line of notes (an empty line ends them)');
    for (let note = askNote(); note; note = askNote()) header.notes.push(note);
    return header;
  }

  private askExtent(subject: string): { circular: boolean; direction: Strand; first: number; last: number } {
    return {
      circular: this.askLetter(`is the ${subject} linear or circular`, 'l', 'c') === 'c',
      direction: this.askLetter(`the direction of the ${subject}`, '+', '-') === '+' ? 1 : -1,
      first: this.askInteger(`the first coordinate of the ${subject}`),
      last: this.askInteger(`the last coordinate of the ${subject}`),
    };
  }
}
