/** Looks up imported attributes. Annotators use different keys for KO, EC, COG and GO terms. */

import { parseAttributeLists } from '../../formats/gff/attributes';

interface TermPatterns {
  /** Matches the lowercase names of the attributes to search. */
  keys: RegExp;
  /** Its first group extracts the term from a value. */
  value: RegExp;
}

/** By lowercase requested key. */
const TERM_PATTERNS = new Map<string, TermPatterns>(
  Object.entries({
    ko: { keys: /^(ko|kegg|(em_)?kegg_ko|db_?xref|note)$/, value: /^(?:ko:|KO:|KEGG:)?(K\d{5})$/ },
    ec: { keys: /^((em_)?ec|ec_number|db_?xref)$/, value: /^(?:EC:)?(\d+(?:\.(?:n?\d+|-)){3})$/ },
    cog: { keys: /^(cog|cog_category|em_cog_cat|(em_|eggnog_)ogs|db_?xref)$/, value: /^(?:COG:)?(COG\d{4})(?:@|$)/ },
    go: { keys: /^((em_)?gos?|ontology_term|db_?xref)$/, value: /^(GO:\d{7})/ },
    interpro: { keys: /^(interpro|db_?xref)$/, value: /^(?:InterPro:)?(IPR\d{6})$/i },
    pfam: { keys: /^(pfam|db_?xref)$/, value: /^(?:Pfam:)?(PF\d{5}(?:\.\d+)?)$/i },
  }),
);

/** The terms that a gene receives from all of its matches. */
const TRANSFERRED_TERM_KEYS = ['GO', 'InterPro', 'Pfam', 'KO', 'EC'];
/** A prefilter, which avoids parsing the attributes of matches that have only scores. */
const POSSIBLE_TERM = /GO(?::|%3A)|IPR\d|PF\d|K\d{5}|\d\.[\d-]+\./i;
const COG_CATEGORY_LETTERS = /^[A-Z]+$/;

type AttributeLists = Map<string, string[]>;

const collectValues = (lists: AttributeLists, isKey: (lowercaseName: string) => boolean): string[] =>
  [...lists].flatMap(([name, values]) => (isKey(name.toLowerCase()) ? values.map((value) => value.trim()) : []));

function findTerms(lists: AttributeLists, lowercaseKey: string): string[] {
  const patterns = TERM_PATTERNS.get(lowercaseKey);
  if (!patterns) return [];
  return collectValues(lists, (name) => patterns.keys.test(name)).flatMap(
    (value) => patterns.value.exec(value)?.[1] ?? [],
  );
}

/** Returns the values of the cross-references to the database `lowercaseName`. */
const findReferences = (lists: AttributeLists, lowercaseName: string): string[] =>
  collectValues(lists, (name) => /^db_?xref$/.test(name)).flatMap((value) =>
    value.toLowerCase().startsWith(`${lowercaseName}:`) ? value.slice(lowercaseName.length + 1) : [],
  );

/** Annotators write COG identifiers and category letters under one key. Each letter is a category. */
const findCogCategories = (lists: AttributeLists): string[] =>
  [
    ...collectValues(lists, (name) => /^(cog|cog_category|em_cog_cat)$/.test(name)),
    ...findReferences(lists, 'cog'),
  ].flatMap((value) => (COG_CATEGORY_LETTERS.test(value) ? [...value] : []));

function findValues(lists: AttributeLists, key: string): string[] {
  const lowercaseKey = key.toLowerCase().replaceAll(' ', '_');
  if (lowercaseKey === 'cog_category') return findCogCategories(lists);
  const terms = findTerms(lists, lowercaseKey);
  if (terms.length) return terms;
  let values = lists.get(key) ?? collectValues(lists, (name) => name === lowercaseKey);
  if (!values.length) values = findReferences(lists, lowercaseKey);
  return lowercaseKey === 'cog' ? values.filter((value) => !COG_CATEGORY_LETTERS.test(value)) : values;
}

/**
 * Returns the distinct values of `key` in order. `key` is case-insensitive and may name a cross-referenced database:
 * `UniRef` matches `Dbxref=UniRef:UniRef50_P0A7B8`.
 */
export function getAttributeValues(attributes: string, key: string): string[] {
  if (!attributes) return [];
  const values = findValues(parseAttributeLists(attributes), key);
  return [...new Set(values.map((value) => value.replace(/[\t\r\n]/g, ' ')))].filter(Boolean);
}

export const mayHaveTerms = (attributes: string): boolean => POSSIBLE_TERM.test(attributes);

/** Returns `attributes`, followed by the GO, InterPro, Pfam, KO and EC terms that only `otherAttributes` has. */
export function mergeTerms(attributes: string, otherAttributes: string): string {
  const [lists, otherLists] = [attributes, otherAttributes].map(parseAttributeLists);
  const additions = TRANSFERRED_TERM_KEYS.flatMap((key) => {
    const [terms, otherTerms] = [lists, otherLists].map((list) => new Set(findTerms(list, key.toLowerCase())));
    const newTerms = [...otherTerms.difference(terms)];
    return newTerms.length ? `${key}=${newTerms}` : [];
  });
  return [attributes, ...additions].filter(Boolean).join(';');
}
