import { quoteText, type Warn } from '../../core/errors';
import { readDescriptions } from '../../formats/farao/records';
import type { TextReader } from '../../io/text-reader';

/** Maps accessions to descriptions. Tracks whether any lookup matched, to detect a wrong file or separator. */
export class DescriptionMapping {
  private readonly descriptions: Map<string, string>;
  private firstAccession?: string;
  private hasMatched = false;

  constructor(private readonly reader: TextReader) {
    this.descriptions = readDescriptions(reader);
  }

  getDescription(accession: string): string | undefined {
    const description = this.descriptions.get(accession);
    this.firstAccession ??= accession;
    if (description) this.hasMatched = true;
    return description;
  }

  reportIfUnused(warn: Warn): void {
    if (this.hasMatched || this.firstAccession === undefined) return;
    const expected = `an accession such as ${quoteText(this.firstAccession)}, a tab and a description on each line`;
    warn(`${this.reader.name}: describes none of the annotations; expected ${expected}`);
  }
}
