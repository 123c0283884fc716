/** The column headers of annotation tables: common ones, and those of AMRFinderPlus 3 and 4, RGI and ABRicate. */

/** Space-separated, normalized headers for each field, in order of precedence. */
const HEADER_ALIASES = {
  contig: 'contig contigid contigname scaffold scaffoldid chromosome chrom chr seqid seqname sequenceid sequence',
  start: 'start begin from startposition',
  end: 'end stop to endposition stopposition',
  strand: 'strand orientation direction',
  gene: 'proteinid proteinidentifier orfid locustag geneid query queryid queryname qseqid orf protein id gene genename',
  name: 'elementsymbol genesymbol besthitaro gene genename symbol name accession subject sseqid target hit locustag id',
  description: 'elementname sequencename product description definition function annotation amrgenefamily',
  identity:
    '%identitytoreference %identitytoreferencesequence bestidentities %identity identity pident percentidentity',
  evalue: 'evalue',
  bitScore: 'besthitbitscore bitscore bits',
  subjectCoverage:
    '%coverageofreference %coverageofreferencesequence percentagelengthofreferencesequence %coverage subjectcoverage scovhsp',
};

export type Field = keyof typeof HEADER_ALIASES;

/** The percent sign is significant: ABRicate has both COVERAGE and %COVERAGE. */
export const normalizeHeader = (header: string): string => header.toLowerCase().replace(/[^\p{L}\p{N}%]/gu, '');

/** Returns the indexes of the `headers` that may hold `field`, in order of precedence. */
export function findColumns(headers: string[], field: Field): number[] {
  const keys = headers.map(normalizeHeader);
  return HEADER_ALIASES[field]
    .split(' ')
    .map((alias) => keys.indexOf(alias))
    .filter((index) => index >= 0);
}

export const hasCoordinateColumns = (headers: string[]): boolean =>
  (['contig', 'start', 'end'] as const).every((field) => findColumns(headers, field).length);

/** RGI's sequences, which would multiply the size of the database. */
export const isSequenceColumn = (header: string): boolean =>
  /^(predicteddna|predictedprotein|cardproteinsequence)$/.test(normalizeHeader(header));

/** The columns of RGI and ABRicate whose values are separated by semicolons. */
export const isListColumn = (header: string): boolean =>
  /^(drugclass|resistancemechanism|amrgenefamily|antibiotic|resistance)$/.test(normalizeHeader(header));
