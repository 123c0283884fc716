import { suggestName } from '../core/util/nearest-name';
import type { Chromosome, Organism } from '../formats/delila/book/record';
import { Diagnostic } from '../formats/delila/inst/diagnostic';
import type { Feature, SourceSpan } from '../formats/delila/inst/syntax';
import type { Library, LibraryChromosome, LibraryOrganism, LibraryPiece } from '../formats/delila/library/library';
import type { Reference } from '../formats/delila/library/records';

type NameToken = SourceSpan & { name: string };

/** The currently selected organism, chromosome, piece and gene. Pass 1 has validated the selection order. */
export class LibrarySelection {
  private readonly organisms = new Map<string, LibraryOrganism>();
  private organism?: LibraryOrganism;
  private chromosome?: LibraryChromosome;
  private selectedPiece?: LibraryPiece;
  private selectedGene?: Reference;

  constructor(libraries: readonly Library[]) {
    for (const [name, organism] of libraries.flatMap(({ organisms }) => [...organisms])) {
      if (!this.organisms.has(name)) this.organisms.set(name, organism);
    }
  }

  selectOrganism(nameToken: NameToken): Organism {
    this.organism = findObject(this.organisms, nameToken, 'the library has no organism');
    this.chromosome = this.selectedPiece = this.selectedGene = undefined;
    return this.organism.load();
  }

  selectChromosome(nameToken: NameToken): Chromosome {
    this.chromosome = findObject(this.organism?.chromosomes, nameToken, 'this organism has no chromosome');
    this.selectedPiece = this.selectedGene = undefined;
    return this.chromosome.load();
  }

  selectPiece(nameToken: NameToken): void {
    const otherLocation = this.chromosome?.pieces.has(nameToken.name)
      ? undefined
      : this.findPieceLocation(nameToken.name);
    if (otherLocation)
      throw new Diagnostic(
        'notInLibrary',
        nameToken,
        `this chromosome has no piece ${nameToken.name}; it is in ${otherLocation}`,
      );
    this.selectedPiece = findObject(this.chromosome?.pieces, nameToken, 'this chromosome has no piece')();
  }

  selectGene(nameToken: NameToken): Reference {
    this.selectedGene = findObject(this.chromosome?.genes, nameToken, 'this chromosome has no gene')();
    this.selectPiece({ ...nameToken, name: this.selectedGene.pieceName });
    return this.selectedGene;
  }

  /** Throws a diagnostic at `span` if no piece is selected. */
  requirePiece(span: SourceSpan): LibraryPiece {
    if (!this.selectedPiece)
      throw new Diagnostic('nothingSelected', span, 'no piece is selected; expected a piece statement before this');
    return this.selectedPiece;
  }

  requireFeature(kind: Feature, span: SourceSpan): Reference {
    if (kind !== 'gene')
      throw new Diagnostic('nothingSelected', span, `a ${kind} cannot be selected; expected a piece or a gene`);
    if (!this.selectedGene)
      throw new Diagnostic('nothingSelected', span, 'no gene is selected; expected a gene statement before this');
    return this.selectedGene;
  }

  requireFeatureOnPiece(kind: Feature, span: SourceSpan): Reference {
    const gene = this.requireFeature(kind, span);
    const { name } = this.requirePiece(span);
    if (gene.pieceName !== name)
      throw new Diagnostic(
        'geneOnOtherPiece',
        span,
        `gene ${gene.name} is on piece ${gene.pieceName}; expected one on ${name}`,
      );
    return gene;
  }

  private findPieceLocation(name: string): string | undefined {
    for (const [organism, { chromosomes }] of this.organisms) {
      for (const [chromosome, { pieces }] of chromosomes) {
        if (pieces.has(name)) return `organism ${organism}, chromosome ${chromosome}`;
      }
    }
    return undefined;
  }
}

function findObject<T>(objects: Map<string, T> | undefined, nameToken: NameToken, errorPrefix: string): T {
  const object = objects?.get(nameToken.name);
  if (object) return object;
  throw new Diagnostic(
    'notInLibrary',
    nameToken,
    `${errorPrefix} ${nameToken.name.slice(0, 200)}; ${suggestName(nameToken.name, [...(objects?.keys() ?? [])])}`,
  );
}
