import { version } from '../../package.json';
import { type Flag, formatFlagSynopsis, listFlags } from './flags';
import type { Program } from './program';

const LINE_WIDTH = 100;
const DESCRIPTION_COLUMN = 32;

export interface HelpSection {
  title: string;
  rows: [term: string, meaning: string][];
}

export const formatVersionLine = (program: Program): string => `${program.name} (delila-ts) ${version}`;

export function formatUsageLines({ name, files, operands, alwaysFilter, subcommands }: Program): string[] {
  if (subcommands) return [`${name} COMMAND [flags]`];
  const mainInput = Object.keys(files).find((key) => files[key].isMain && files[key].role === 'input');
  const usage = operands?.usage ?? (mainInput ? `${mainInput.toUpperCase()}|-` : '');
  const operandUsage = `${name} [flags] ${usage}`.trim();
  return mainInput && !alwaysFilter ? [`${name} [flags]`, operandUsage] : [operandUsage];
}

export function getDescriptionParagraphs({ description, files, alwaysFilter }: Program): string[] {
  const hasTwoForms = !alwaysFilter && Object.values(files).some((file) => file.isMain && file.role === 'input');
  const forms =
    'With no argument it reads and writes the files below, by those names, in the working directory. ' +
    'Given its main input (- for standard input) it is a filter: the main output goes to standard output, ' +
    'and other outputs are written only when named.';
  const programParagraphs = description.split(/\n\s*\n/).map((paragraph) => paragraph.trim().replace(/\s+/g, ' '));
  return hasTwoForms ? [...programParagraphs, forms] : programParagraphs;
}

export function buildHelpSections(program: Program): HelpSection[] {
  const flags = listFlags(program);
  const buildRows = (...groups: Flag['group'][]): HelpSection['rows'] =>
    flags
      .filter((flag) => groups.includes(flag.group))
      .map((flag) => [
        formatFlagSynopsis(flag),
        flag.description + (flag.notes.length ? ` (${flag.notes.join('; ')})` : ''),
      ]);
  const sections: HelpSection[] = [
    { title: 'Commands', rows: (program.subcommands ?? []).map(({ name, summary }) => [name, summary]) },
    { title: 'Files', rows: buildRows('file') },
    { title: `Parameters (these override ${program.parameterFile?.name})`, rows: buildRows('parameter') },
    { title: 'Options', rows: buildRows('option', 'general') },
  ];
  return sections.filter((section) => section.rows.length);
}

function wrapText(text: string, indent: number): string {
  const lines = text.match(new RegExp(`\\S(.{0,${LINE_WIDTH - indent - 2}}\\S)?(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.join(`\n${' '.repeat(indent)}`);
}

function formatHelpRow([term, description]: [string, string]): string {
  const start = `  ${term.startsWith('--') ? '    ' : ''}${term}  `;
  const prefix = start.length > DESCRIPTION_COLUMN ? `${start.trimEnd()}\n${' '.repeat(DESCRIPTION_COLUMN)}` : start;
  return prefix.padEnd(DESCRIPTION_COLUMN) + wrapText(description, DESCRIPTION_COLUMN);
}

export function formatHelpText(program: Program): string {
  const examples = Object.entries(program.examples).map(([command, explanation]) => `  # ${explanation}\n  ${command}`);
  const blocks = [
    `${program.name}: ${program.summary}`,
    `Usage: ${formatUsageLines(program).join('\n       ')}`,
    ...getDescriptionParagraphs(program).map((paragraph) => wrapText(paragraph, 0)),
    ...buildHelpSections(program).map(({ title, rows }) => [`${title}:`, ...rows.map(formatHelpRow)].join('\n')),
    ['Examples:', ...examples].join('\n'),
  ];
  return `${blocks.join('\n\n')}\n`;
}
