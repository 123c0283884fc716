/** Property tests of delila's extraction, with string operations as the oracle. */

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { toBases, toLetters } from '../../../src/core/sequence/bases';
import { toPieceCoordinate } from '../../../src/core/sequence/piece';
import { readBook } from '../../../src/formats/delila/book/reader';
import { writeBook } from '../../../src/formats/delila/book/writer';
import { Genome } from '../../../src/formats/sequence/genome-library';
import { writeToString } from '../../../src/io/sink';
import { TextReader } from '../../../src/io/text-reader';
import {
  catalogueBook,
  ECOLI,
  executeInstructions,
  formatGenbankEntry,
  openMemoryLibrary,
  reverseComplementLetters,
} from '../../support/librarian/samples';

const TITLE_LINE = '* 2020/01/02 03:04:05, 2019/06/07 08:09:10, a title';
const PREAMBLE = 'title "t"; organism E.coli; chromosome E.coli; piece P.1;\n';
const ORGANISM = { name: 'E.coli', fullName: '', notes: [], mapUnits: 'bases' };
const CHROMOSOME = { name: 'E.coli', fullName: '', notes: [], mapBeginning: 1, mapEnd: 100 };

const createDnaArbitrary = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'acgt'), minLength, maxLength, size: 'max' });
const direction = fc.constantFrom(1, -1);
const formatSign = (value) => (value > 0 ? '+' : '-');
const formatSigned = (offset) => (offset < 0 ? `${offset}` : `+${offset}`);
const formatBook = (pieces) => writeToString((sink) => writeBook(sink, TITLE_LINE, pieces));

/** Returns the same library built in two ways: through catal, and directly from GenBank. */
function createLibraries(letters, circular) {
  const system = { circular, direction: 1, lowest: 1, highest: letters.length };
  const placement = { system, circular, direction: 1, first: 1, last: letters.length };
  const header = { name: 'P.1', fullName: '', notes: [], mapBeginning: 1, organism: ORGANISM, chromosome: CHROMOSOME };
  const entry = formatGenbankEntry('P.1', letters, circular ? 'circular' : 'linear');
  return [
    openMemoryLibrary(catalogueBook(formatBook([{ ...header, ...placement, bases: toBases(letters) }]))),
    new Genome(TextReader.of(entry), () => true),
  ];
}

const extractLetters = (instructions, library) =>
  executeInstructions(PREAMBLE + instructions, library).pieces.map(({ bases }) => toLetters(bases));

test('a book round-trips through the writer and the reader', async () => {
  const line = fc.string({ unit: fc.constantFrom(...'ab *;"\\(é<=') });
  const piece = fc
    .record({
      name: fc.stringMatching(/^[!-~]{1,30}$/),
      fullName: line,
      number: fc.option(fc.integer(), { nil: undefined }),
      noteLines: fc.array(line, { maxLength: 2 }),
      letters: createDnaArbitrary(1, 200),
      lowest: fc.integer({ min: -1000, max: 1000 }),
      extraLength: fc.nat(50),
      shift: fc.nat(),
      isCircular: fc.boolean(),
      strands: fc.tuple(direction, direction),
    })
    .map(({ name, fullName, number, noteLines, letters, lowest, extraLength, shift, isCircular, strands }) => {
      const size = letters.length + extraLength;
      const start = shift % (isCircular ? size : extraLength + 1);
      const ends = [lowest + start, lowest + ((start + letters.length - 1) % size)];
      const [first, last] = strands[0] > 0 ? ends : ends.reverse();
      const system = { circular: isCircular, direction: strands[1], lowest, highest: lowest + size - 1 };
      const notes = number === undefined ? noteLines : [`# ${number}`, ...noteLines];
      const placement = { system, circular: isCircular && !extraLength, direction: strands[0], first, last };
      return {
        name,
        fullName,
        notes,
        number,
        mapBeginning: 2.25,
        ...placement,
        bases: toBases(letters),
        organism: ORGANISM,
        chromosome: CHROMOSOME,
      };
    });
  await fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 5 }), (pieces) => {
      const text = formatBook(pieces);
      const { titleLine, pieces: read } = readBook(TextReader.of(text));
      expect({ titleLine, pieces: [...read] }).toEqual({ titleLine: TITLE_LINE, pieces });
      expect(() => catalogueBook(text)).not.toThrow();
    }),
  );
});

test('a piece is a slice of the genome, on either strand and across blocks of the catalogue', async () => {
  const genome = ECOLI.slice(0, 30_000);
  const libraries = createLibraries(genome, false);
  const coordinate = fc.oneof(
    fc.integer({ min: 1, max: genome.length }),
    fc.constantFrom(8191, 8192, 8193, 16384, 16385),
  );
  await fc.assert(
    fc.property(coordinate, coordinate, (from, to) => {
      const slice = from <= to ? genome.slice(from - 1, to) : reverseComplementLetters(genome.slice(to - 1, from));
      for (const library of libraries) expect(extractLetters(`get from ${from} to ${to};`, library)).toEqual([slice]);
    }),
  );
});

test('on a circular genome a piece is a slice of the genome repeated, and coordinate zero falls on the anchor', async () => {
  await fc.assert(
    fc.property(
      createDnaArbitrary(1, 90),
      fc.nat(),
      fc.integer({ min: -100, max: 100 }),
      fc.nat(),
      direction,
      (letters, offset, from, extra, strand) => {
        const [anchor, length] = [1 + (offset % letters.length), 1 + (extra % letters.length)];
        const [strandLetters, index] =
          strand > 0 ? [letters, anchor - 1] : [reverseComplementLetters(letters), letters.length - anchor];
        const start = index + from + 100 * letters.length;
        const slice = strandLetters.repeat(203).slice(start, start + length);
        const get = `get from ${anchor} ${formatSigned(strand * from)} to same ${formatSigned(strand * (from + length - 1))} direction ${formatSign(strand)};`;
        for (const library of createLibraries(letters, true)) {
          const [original, zeroed] = executeInstructions(
            `${PREAMBLE}${get} set coordinate zero; ${get}`,
            library,
          ).pieces;
          expect([toLetters(original.bases), toLetters(zeroed.bases)]).toEqual([slice, slice]);
          expect([zeroed.first, zeroed.last]).toEqual([from, from + length - 1]);
          expect(toPieceCoordinate(original, length)).toBe(original.last);
        }
      },
    ),
  );
});

test('a complete circular piece is rotated to the cut position', async () => {
  await fc.assert(
    fc.property(createDnaArbitrary(1, 90), fc.nat(), (letters, offset) => {
      const cut = 1 + (offset % letters.length);
      const rotateLetters = (start) => letters.slice(start) + letters.slice(0, start);
      const gets = `get all piece cut ${cut}; get all piece cut ${cut} direction -;`;
      expect(extractLetters(gets, createLibraries(letters, true)[0])).toEqual([
        rotateLetters(cut - 1),
        reverseComplementLetters(rotateLetters(cut)),
      ]);
    }),
  );
});

test('changes equal edits of a string, in any order and on either strand', async () => {
  const genome = ECOLI.slice(0, 100);
  const [library] = createLibraries(genome, false);
  // Each change is confined to its own slot of ten bases.
  const change = fc.record({
    slot: fc.nat(9),
    kind: fc.constantFrom(...'sdi'),
    span: fc.integer({ min: 1, max: 7 }),
    bases: createDnaArbitrary(0, 300),
  });
  await fc.assert(
    fc.property(fc.uniqueArray(change, { minLength: 1, selector: ({ slot }) => slot }), (changes) => {
      const cells = ['', ...genome];
      const word = changes.map(({ slot, kind, span, bases }) => {
        const offset = 10 * slot + 1;
        if (kind === 's') cells[offset] = reverseComplementLetters(cells[offset]);
        else if (kind === 'd') cells.fill('', offset, offset + span + 1);
        else cells.fill('', offset + 1, offset + span)[offset] += bases;
        return {
          s: `${genome[offset - 1]}${offset}${cells[offset]}`,
          d: `d${offset},${offset + span}`,
          i: `i${offset},${offset + span}${bases}`,
        }[kind];
      });
      const gets = `get from 1 to 100 with ${word.join('.')}; get from 100 to 1 with ${word.join('.')};`;
      expect(extractLetters(gets, library)).toEqual([cells.join(''), reverseComplementLetters(cells.join(''))]);
    }),
  );
});
