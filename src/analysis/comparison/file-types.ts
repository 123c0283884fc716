/**
 * Comparison rules for each file type. Explanatory prose may differ between implementations; the values in it must
 * match.
 */

import {
  ANY_DATE_TIME,
  createCaptureTokenizer,
  extractAllTokens,
  extractLeadingValues,
  extractNumbers,
  extractNumbersAndSequences,
  extractTokensBeforeComment,
  ignoreLine,
  type Tokenizer,
  tokenizeData,
} from './tokenizers';

/** The first rule whose `pattern` matches a line applies. */
export type Rule = [pattern: RegExp, finder: Tokenizer];

/** Lines between a match of `after` and the next match of `before` are ignored, including their numbers. */
export type ProseBlock = [after: RegExp, before: RegExp];

export interface FileType {
  /** Matches the start of a file of this type, as written by either implementation. */
  start: RegExp;
  proseBlocks?: ProseBlock[];
  /** Take precedence over `COMMON_RULES`. */
  rules?: Rule[];
  /** 1-based numbers of free-text lines, of which every token is compared. */
  textLines?: number[];
}

const ANY_LINE = /^/;
const NEVER_MATCHES = /(?!)/;
const SENTENCE = /\b[a-z]{2,} [a-z]+ [a-z]{2,}\b/i;

/** Creates a rule that compares only the capture groups of `pattern`. */
const createCaptureRule = (pattern: RegExp): Rule => [pattern, createCaptureTokenizer(pattern)];

/** A line that matches no rule is a data line. */
export const COMMON_RULES: Rule[] = [
  // A book's title line, copied into a derived file.
  [new RegExp(`^[*#% ]*${ANY_DATE_TIME}, `), extractAllTokens],
  // ri's settings, which are copied with a matrix into other files.
  createCaptureRule(/^\*\s+using (Staden)'s Method.*t = (\S+)/),
  createCaptureRule(/^\*\s+using (\S+)'s Method/),
  createCaptureRule(/^\* ([-ni]): /),
  createCaptureRule(/^\* (not)? +printing sequences to (\w+)/),
  [/^\* (title |\(no instructions|. alignmenttype|empty$)/, extractAllTokens],
  [/^\* (all oligos|first oligo|no standard)/, extractAllTokens],
  [/^\s*\S+\s+(extreme|wave[a-z]+|thickness):/, extractLeadingValues],
  [/^[*#%]/, extractNumbers],
];

/** A three-line warning about the bug that ri's rule `b` reproduces. It ends at a line containing only `*`. */
export const COMMON_PROSE_BLOCKS: ProseBlock[] = [[/^\*\s+using Staden's Method/, /^\* ?$|^[^*]/]];

/** Unless the mode letter is `p`, the original denplo prints uninitialized margins. */
const UNUSED_MARGINS = createCaptureRule(/^(?:# )?([^p\s])(?: +\S+\.\d\d){4}(?: |$)/);

/** Line numbers of the two axis labels in xyplop. */
export const XYPLOP_LABELS = [8, 9];

export const PARAMETER_RULES: Rule[] = [
  [/^\s*\*{4}/, ignoreLine],
  [ANY_LINE, extractLeadingValues],
];

const POSTSCRIPT_RULES: Rule[] = [
  [/^%%BoundingBox:/, extractNumbers],
  [ANY_LINE, ignoreLine],
];

export const FILE_TYPES: FileType[] = [
  {
    start: /^%!.*\n%%Title: makelogo/,
    // The original does not always write a `%%Page` comment for page 1.
    rules: [[/^%%Page: 1 /, ignoreLine], [/^%%Page:|^% (\d+ gaps|Rs total)/, extractNumbers], ...POSTSCRIPT_RULES],
  },
  // genpic and rsgra use a different layout here. The original alist writes an all-zero bounding box for a full page.
  { start: /^%!.*\n%%Title: (genpic|rsgra) \d|^%%BoundingBox:( +0){4}\s*$/m, rules: [[ANY_LINE, ignoreLine]] },
  { start: /^%!/, rules: POSTSCRIPT_RULES },
  {
    start: /^tod \d.*Sample Sheet/s,
    rules: [
      [/^lane number/, tokenizeData],
      [/^(Processing|Editing) Lane|copies of .* found|^Taking the complement|^\s*\S+\s*$/, extractAllTokens],
      [ANY_LINE, extractNumbersAndSequences],
    ],
  },
  {
    start: /^(% )?sites \d/,
    rules: [
      [/^%/, ignoreLine],
      [/^\\(?!caption)/, extractTokensBeforeComment],
      [SENTENCE, extractNumbersAndSequences],
    ],
  },
  { start: /^\* malign \d/, proseBlocks: [[/passes below tolerance$/, /^[^*]|^$/]] },
  { start: /^\* The book is from: /m, rules: [[ANY_LINE, tokenizeData]] },
  { start: /^xyplo \d/, rules: [[ANY_LINE, extractNumbers]] },
  {
    start: /^# denplo \d/,
    rules: [
      [/^#\s+\S+ (parameter)?version/, ignoreLine],
      UNUSED_MARGINS,
      [/^# [-a-zA-Z]( |$)/, (line) => extractLeadingValues(` ${line.slice(1)}`)],
    ],
  },
  { start: /^ +\*{7} .* denplo \d/m, rules: [UNUSED_MARGINS, ...PARAMETER_RULES], textLines: XYPLOP_LABELS },
  { start: /^title .*\n\(\*\s*\* Ri \d/, rules: [[/^title /, ignoreLine]] },
  {
    start: /^\* (marksdelila:|delila \d\S*: marks)|^u\n[\s\S]*^\/change\b/m,
    proseBlocks: [[/^u\s*$/, /^!/]],
    rules: [
      [/^\* piece/, extractAllTokens],
      [/^\*/, ignoreLine],
    ],
  },
  {
    start: /^\* teaching mode is on/m,
    proseBlocks: [
      [/^\* teaching mode/, /^\s*[^*\s]/],
      [/^\f/, /^\s*[-acgtn]+ .*\d/],
    ],
  },
  { start: /^\* (dalvec|alpro) \d/, rules: [[/^\* [A-Z]+ ALIGNMENT/, extractAllTokens]] },
  { start: /^title .*\n\(\* dbinst \d/, proseBlocks: [[/^default numbering/, /^\*\)/]] },
  {
    start: /^\* dbinst \d/,
    proseBlocks: [[/^\* \w+ lengths$/, /^\* length, first/]],
    rules: [[/^\*\*/, tokenizeData]],
  },
  { start: /^dbinst \S+ LOCUS LIST/, rules: [[SENTENCE, ignoreLine]] },
  { start: /^dbinst \S+ MISSING/, proseBlocks: [[/^dbinst /, NEVER_MATCHES]] },
  // The original miscounts the features.
  {
    start: /^\* exon \d.*\n[\s\S]*^\* columns/m,
    proseBlocks: [[/^\* exon \d/, /^\* columns/]],
    rules: [[/^\* \d+ features/, ignoreLine]],
  },
  {
    start: /^\* diana \d/,
    proseBlocks: [[/maximum sequences$/, /^[^*]|^\* sum of/]],
    rules: [[/^\* [*>]/, extractAllTokens]],
  },
  {
    start: /^\* diffribl \d/,
    rules: [createCaptureRule(/^\* column (2):/), [/^\* ([eodszy] |Matrix )/, extractAllTokens]],
  },
  { start: /^\* genhis \d/, rules: [createCaptureRule(/^\* (0) \D/), createCaptureRule(/^\* (\w+) standard plotted/)] },
  { start: /^\* denri \d/, rules: [createCaptureRule(/^\* ([34]): /)] },
  {
    start: /^\* calhnb \d/,
    proseBlocks: [[/^\* genomic uncertainty/, /^\* +n +e\(hnb\)/]],
    rules: [[/^\* (?!calhnb|genomic)/, ignoreLine]],
  },
  {
    start: /^palinf \d/,
    proseBlocks: [[/^ \*/, /^( piece number: \d+)? {2}name: /]],
    rules: [createCaptureRule(/^(palinf) (\S+)/), createCaptureRule(/^ minimum (rsequence) = +(\S+)/)],
  },
  { start: /^\* palinf \d/, rules: [createCaptureRule(/^\* (palinf) (\S+)/)] },
  // The original prints prompts even if its input is not a terminal.
  { start: /^rf \d/, rules: [createCaptureRule(/\b(f) = +(\S+)$/)] },
];
