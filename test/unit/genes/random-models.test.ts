/** Writes random gene models as GenBank, GFF3 and GTF, and compares the sites of each with those of the model. */

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAnnotatedEntries } from '../../../src/analysis/genes/annotated-entries';
import { extractExonsAndIntrons } from '../../../src/core/genes/exons';
import { extractFeatureRegions } from '../../../src/core/genes/feature-regions';
import { collectSpliceSites } from '../../../src/core/genes/splice-sites';
import { TextReader } from '../../../src/io/text-reader';

const LENGTH = 2000;
const GENE_SPACING = 400;
const isRare = fc.integer({ min: 0, max: 3 }).map((value) => value === 3);
const geneArbitrary = fc.record({
  strand: fc.constantFrom(1, -1),
  exons: fc.array(fc.record({ length: fc.integer({ min: 16, max: 30 }), gap: fc.integer({ min: 4, max: 30 }) }), {
    minLength: 2,
    maxLength: 5,
  }),
  leaderLength: fc.nat(20),
  trailerLength: fc.nat(20),
  lacksStart: isRare,
  phase: fc.nat(2),
  lacksStop: isRare,
  isPseudo: isRare,
  hasFrameshift: isRare,
});
const annotationArbitrary = fc.record({
  genes: fc.array(geneArbitrary, { minLength: 1, maxLength: 4 }),
  /** The offset from the origin of the second gene's first base, if the sequence is circular. */
  originOffset: fc.option(fc.nat(80), { nil: undefined }),
  hasCodonRows: fc.boolean(),
  hasExonFeatures: fc.boolean(),
  hasSharedTranscriptId: fc.boolean(),
  isSorted: fc.boolean(),
});

/** Returns the coordinates of a gene's mRNA and CDS, base by base from the 5′ end, and its expected sites. */
function buildGene(gene, index, shift) {
  const { strand, exons, lacksStart, lacksStop, isPseudo } = gene;
  const toCoordinate = (offset) =>
    ((GENE_SPACING * index + 10 + (strand > 0 ? offset : 300 - offset) + shift + LENGTH) % LENGTH) + 1;
  const [offsets, sites] = [[], []];
  const addSite = (kind, coordinate) => isPseudo || sites.push(`${kind} ${coordinate} ${strand}`);
  let offset = 0;
  for (const [i, { length, gap }] of exons.entries()) {
    if (i > 0) addSite('acceptor', toCoordinate(offset - 1));
    for (let j = 0; j < length; j++) offsets.push(offset++);
    if (i < exons.length - 1) addSite('donor', toCoordinate(offset));
    offset += gap;
  }
  const leaderLength = Math.min(gene.leaderLength, offsets.length - 15);
  const coding = offsets.slice(leaderLength, Math.max(leaderLength + 15, offsets.length - gene.trailerLength));
  const hasFrameshift = gene.hasFrameshift && coding[6] - coding[4] === 2;
  if (hasFrameshift) coding.splice(5, 1);
  const phase = lacksStart ? gene.phase : 0;
  coding.length -= (coding.length - phase) % 3;
  const cds = coding.map(toCoordinate);
  if (!lacksStart) addSite('beginning', cds[0]);
  if (!lacksStop) addSite('ending', cds.at(-1));
  return { ...gene, name: `g${index}`, phase, hasFrameshift, mrna: offsets.map(toCoordinate), cds, sites };
}

/** Splits `coordinates` into contiguous runs, in transcription order. */
function findRuns(coordinates, strand, firstPhase = 0) {
  const runs = [];
  for (const [i, coordinate] of coordinates.entries()) {
    if (coordinate !== coordinates[i - 1] + strand)
      runs.push({ start: coordinate, end: coordinate, phase: (((firstPhase - i) % 3) + 3) % 3 });
    runs.at(-1)[strand > 0 ? 'end' : 'start'] = coordinate;
  }
  return runs;
}

function formatGenbank(genes, { isCircular, hasExonFeatures }) {
  const features = genes.flatMap((gene) => {
    const { strand, phase } = gene;
    function formatFeature(type, runs, qualifiers = [], partialEnds = [false, false]) {
      const [isLowPartial, isHighPartial] = strand > 0 ? partialEnds : partialEnds.toReversed();
      const ranges = (strand > 0 ? runs : runs.toReversed()).map(
        ({ start, end }, i) =>
          `${isLowPartial && i === 0 ? '<' : ''}${start}..${isHighPartial && i === runs.length - 1 ? '>' : ''}${end}`,
      );
      const location = strand > 0 ? `join(${ranges})` : `complement(join(${ranges}))`;
      // Submitters mark either the gene alone or all of its features.
      const isMarked = gene.isPseudo && (type === 'gene' || strand > 0);
      const lines = [`gene="${gene.name}"`, isMarked && 'pseudo', ...qualifiers].filter(Boolean);
      return `     ${type.padEnd(16)}${location}\n${lines.map((line) => `${' '.repeat(21)}/${line}\n`).join('')}`;
    }
    const exons = findRuns(gene.mrna, strand);
    const qualifiers = [`codon_start=${phase + 1}`, gene.hasFrameshift && 'ribosomal_slippage'];
    return [
      formatFeature('gene', exons),
      formatFeature('mRNA', exons),
      formatFeature('CDS', findRuns(gene.cds, strand), qualifiers, [gene.lacksStart && !phase, gene.lacksStop]),
      ...(hasExonFeatures ? exons.map((exon) => formatFeature('exon', [exon])) : []),
    ];
  });
  return `LOCUS       c ${LENGTH} bp DNA ${isCircular ? 'circular' : 'linear'}\nFEATURES\n${features.join('')}//\n`;
}

/** Returns the rows of a gene's exons and CDS. With `hasCodonRows`, the CDS excludes the stop codon. */
function createRows({ strand, mrna, cds, phase, lacksStart, lacksStop }, hasCodonRows) {
  const toRows = (type, coordinates, firstPhase = 0) =>
    findRuns(coordinates, strand, firstPhase).map((run) => ({ ...run, type, strand }));
  const hasStopRow = hasCodonRows && !lacksStop;
  return [
    ...toRows('exon', mrna),
    ...toRows('CDS', hasStopRow ? cds.slice(0, -3) : cds, phase),
    ...(hasCodonRows && !lacksStart ? toRows('start_codon', cds.slice(0, 3)) : []),
    ...(hasStopRow ? toRows('stop_codon', cds.slice(-3)) : []),
  ];
}

function formatRows(rows, isSorted) {
  const formatRow = ({ type, start, end, strand, phase, attributes }) =>
    ['c', 'x', type, start, end, '.', strand > 0 ? '+' : '-', type === 'CDS' ? phase : '.', attributes].join('\t');
  return `${(isSorted ? rows.toSorted((a, b) => a.start - b.start) : rows).map(formatRow).join('\n')}\n`;
}

function formatGff3(genes, { isCircular, hasCodonRows, isSorted }) {
  const rows = genes.flatMap((gene) => {
    const { name, strand, mrna } = gene;
    const common = gene.isPseudo ? ';pseudo=true' : '';
    const children = createRows(gene, hasCodonRows).map((row) => ({
      ...row,
      attributes: `${row.type === 'CDS' ? `ID=cds-${name};` : ''}Parent=rna-${name}${common}`,
    }));
    const cdsRows = children.filter(({ type }) => type === 'CDS');
    const [fivePrimeKey, threePrimeKey] = strand > 0 ? ['start_range', 'end_range'] : ['end_range', 'start_range'];
    if (!hasCodonRows && gene.lacksStart) cdsRows[0].attributes += `;${fivePrimeKey}=.,.`;
    if (!hasCodonRows && gene.lacksStop) cdsRows.at(-1).attributes += `;${threePrimeKey}=.,.`;
    const [start, end] = strand > 0 ? [mrna[0], mrna.at(-1)] : [mrna.at(-1), mrna[0]];
    const extent = { start, end: end < start ? end + LENGTH : end, strand };
    return [{ ...extent, type: 'mRNA', attributes: `ID=rna-${name}${common}` }, ...children];
  });
  const region = { type: 'region', start: 1, end: LENGTH, strand: 1, attributes: `ID=c;Is_circular=${isCircular}` };
  return formatRows([region, ...rows], isSorted);
}

function formatGtf(genes, { hasSharedTranscriptId, isSorted }) {
  const rows = genes.flatMap((gene) => {
    const transcriptId = hasSharedTranscriptId ? 'unknown_transcript_1' : `${gene.name}.1`;
    const attributes = `gene_id "${gene.name}"; transcript_id "${transcriptId}";${gene.isPseudo ? ' pseudo "true";' : ''}`;
    return createRows(gene, true).map((row) => ({ ...row, attributes }));
  });
  return formatRows(rows, isSorted);
}

function extractSites(text, genomeText?) {
  const genome = genomeText && TextReader.of(genomeText);
  const [entry] = readAnnotatedEntries(TextReader.of(text), { genome, warn() {} });
  const getParts = ({ parts }) => parts;
  const regionRules = { key: 'CDS', removeRepeats: false, partial: 'certain', shift: 0 };
  const regions = [...extractFeatureRegions(entry, regionRules, getParts)];
  const exonRules = { key: 'CDS', endExons: true, exonFeatures: true, intronFeatures: true, alternatives: true };
  const exons = extractExonsAndIntrons(entry, exonRules, getParts, () => {});
  const formatSites = (kind, sites) => sites.map(({ start, strand }) => `${kind} ${start} ${strand}`);
  return [
    ...['beginning', 'ending'].flatMap((kind) =>
      formatSites(
        kind,
        regions.flatMap((region) => region[kind] ?? []),
      ),
    ),
    ...['donor', 'acceptor'].flatMap((kind) => formatSites(kind, collectSpliceSites(exons, kind))),
  ].sort();
}

test('GenBank, GFF3 and GTF give the starts, stops and splice sites of a random gene model', async () => {
  const property = fc.property(annotationArbitrary, (annotation) => {
    const { originOffset, genes: randomGenes } = annotation;
    const options = { ...annotation, isCircular: originOffset !== undefined };
    const { strand } = randomGenes[0];
    const shift = options.isCircular ? -(GENE_SPACING + 10 + (strand > 0 ? originOffset : 300 - originOffset)) : 0;
    // The first gene is complete, which shows that the file has codon rows.
    const completeGene = { ...randomGenes[0], lacksStart: false, lacksStop: false };
    const genes = [completeGene, ...randomGenes].map((gene, i) => buildGene(gene, i, shift));
    const expected = genes.flatMap(({ sites }) => sites).sort();
    const genome = `>c circular=${options.isCircular}\n${'a'.repeat(LENGTH)}\n`;
    expect(extractSites(formatGenbank(genes, options)), 'GenBank').toEqual(expected);
    expect(extractSites(formatGff3(genes, options)), 'GFF3').toEqual(expected);
    expect(extractSites(formatGtf(genes, options), genome), 'GTF').toEqual(expected);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
