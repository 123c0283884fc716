import { buildHelpSections, formatUsageLines, getDescriptionParagraphs } from '../cli/help';
import { type Program, PURPOSES } from '../cli/program';

const NOTICE = '<!-- Made from the declarations by `npm run docs`. -->';

/** A shell script, whose page is written by hand. */
const RUN_EV = {
  name: 'run.ev',
  purpose: 'evolution',
  summary: 'evolve binding sites and draw their logo, in one step',
};

const escapeMarkdown = (text: string): string => text.replace(/[\\*_<|`]/g, '\\$&');
const formatTable = (head: string, rows: string[][]): string =>
  [head, '| --- | --- |', ...rows.map((row) => `| ${row.join(' | ')} |`)].join('\n');
const formatPage = (blocks: string[]): string => `${[NOTICE, ...blocks].join('\n\n')}\n`;

function formatProgramPage(program: Program): string {
  const examples = Object.entries(program.examples).map(([command, what]) => `# ${what}\n${command}`);
  return formatPage([
    `# ${program.name}`,
    `${escapeMarkdown(program.summary.replace(/^./, (letter) => letter.toUpperCase()))}.`,
    ['```text', ...formatUsageLines(program), '```'].join('\n'),
    ...getDescriptionParagraphs(program).map(escapeMarkdown),
    ...buildHelpSections(program).flatMap(({ title, rows }) => [
      `## ${title}`,
      formatTable(
        '| | meaning |',
        rows.map(([term, meaning]) => [`\`${term.replaceAll('|', '\\|')}\``, escapeMarkdown(meaning)]),
      ),
    ]),
    '## Examples',
    ['```bash', ...examples, '```'].join('\n'),
  ]);
}

/** The files of docs/reference/programs/, by name. */
export function formatReferencePages(programs: Program[]): Record<string, string> {
  const index = formatPage([
    '# Program reference',
    'Each page is what `--help` and the man page say. [Using the programs](../usage.md) has what they share.',
    ...Object.entries(PURPOSES).flatMap(([key, heading]) => {
      const listed = [...programs, RUN_EV].filter(({ purpose }) => purpose === key);
      const rows = listed.map(({ name, summary }) => [
        `[${name}](${name === RUN_EV.name ? '../' : ''}${name}.md)`,
        escapeMarkdown(summary),
      ]);
      return [`## ${heading}`, formatTable('| program | what it does |', rows)];
    }),
  ]);
  return {
    'README.md': index,
    ...Object.fromEntries(programs.map((program) => [`${program.name}.md`, formatProgramPage(program)])),
  };
}
