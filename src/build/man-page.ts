import { version } from '../../package.json';
import { buildHelpSections, formatUsageLines, getDescriptionParagraphs } from '../cli/help';
import type { Program } from '../cli/program';

function escapeRoff(text: string): string {
  return text
    .replaceAll('\\', '\\e')
    .replaceAll('-', '\\-')
    .replaceAll("'", '\\(aq')
    .replace(
      /[^\n -~]/gu,
      (character) => `\\[u${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`,
    )
    .replace(/^\./gm, '\\&.');
}

/** Formats a tagged paragraph. A line break is allowed after each `|` of `term`. */
const formatEntry = (term: string, meaning: string): string =>
  `.TP\n\\fB${escapeRoff(term).replaceAll('|', '|\\:')}\\fR\n${escapeRoff(meaning)}`;

export function formatManPage(program: Program): string {
  const lines = [
    `.TH ${program.name.toUpperCase()} 1 "" "delila-ts ${version}" "Delila manual"`,
    '.nh\n.ad l',
    `.SH NAME\n${escapeRoff(program.name)} \\- ${escapeRoff(program.summary)}`,
    `.SH SYNOPSIS\n${formatUsageLines(program).map(escapeRoff).join('\n.br\n')}`,
    `.SH DESCRIPTION\n${getDescriptionParagraphs(program).map(escapeRoff).join('\n.PP\n')}`,
    ...buildHelpSections(program).flatMap(({ title, rows }) => [
      `.SH "${escapeRoff(title.replace(/^\w+/, (word) => word.toUpperCase()))}"`,
      ...rows.map(([term, meaning]) => formatEntry(term, meaning)),
    ]),
    '.SH EXAMPLES',
    ...Object.entries(program.examples).map(([command, what]) => formatEntry(command, what)),
  ];
  return `${lines.join('\n')}\n`;
}
