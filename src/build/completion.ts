import { type Flag, listFlags } from '../cli/flags';
import type { Program } from '../cli/program';
import { listExecutables } from '../platform/package';

const quoteForShell = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

function listFlagSpellings({ short, long, isNegatable }: Flag): string[] {
  return [...(short ? [`-${short}`] : []), `--${long}`, ...(isNegatable ? [`--no-${long}`] : [])];
}

/** Returns the names that may follow `program`: its subcommands and, for delila-ts, every other executable. */
function listCommands({ name, subcommands = [] }: Program): string[] {
  const executables = name === 'delila-ts' ? listExecutables().filter((executable) => executable !== name) : [];
  return [...subcommands.map((subcommand) => subcommand.name), ...executables];
}

/** Returns `programs` and those of their subcommands that have no executable. */
function includeSubcommands(programs: Program[]): Program[] {
  const all = programs.flatMap((program) => [program, ...(program.subcommands ?? [])]);
  return [...new Map(all.map((program) => [program.name, program])).values()];
}

function formatBashCase(program: Program): string {
  const flags = listFlags(program);
  const choices = flags
    .filter((flag) => flag.choices)
    .map(
      (flag) => `      ${listFlagSpellings(flag).join('|')}) words=${quoteForShell(flag.choices?.join(' ') ?? '')} ;;`,
    );
  const subcommands = listCommands(program).join(' ');
  return [
    `    ${program.name}) case $previous in`,
    ...choices,
    `      *) [[ $current == -* ]] && words='${flags.flatMap(listFlagSpellings).join(' ')}' || words='${subcommands}' ;;`,
    '    esac ;;',
  ].join('\n');
}

/** Returns the bash completion script. If it has no candidate, bash completes file names. */
export function formatBashCompletion(programs: Program[]): string {
  const withSubcommands = programs.filter(({ subcommands }) => subcommands).map(({ name }) => name);
  return `_delila() {
  local program=\${1##*/} current=$2 previous=$3 words= index=1
  while [[ " ${withSubcommands.join(' ')} " == *" $program "* && $COMP_CWORD -gt $index ]]; do
    program=\${COMP_WORDS[index++]}
  done
  case $program in
${includeSubcommands(programs).map(formatBashCase).join('\n')}
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _delila ${programs.map(({ name }) => name).join(' ')}
`;
}

function formatZshCase(program: Program): string {
  if (program.subcommands) {
    const names = listCommands(program).join(' ');
    return `  ${program.name}) if (( CURRENT == 2 )); then compadd ${names}; else shift words; (( CURRENT-- )); service=$words[1] _delila; fi ;;`;
  }
  const specifications = listFlags(program).flatMap((flag) => {
    const action = flag.choices ? `(${flag.choices.join(' ')})` : flag.placeholder === 'FILE' ? '_files' : ' ';
    const value = flag.placeholder ? `:${flag.placeholder.replaceAll(':', '\\:')}:${action}` : '';
    return listFlagSpellings(flag).map((spelling) =>
      quoteForShell(`*${spelling}[${flag.description.replace(/[[\]:\\]/g, '\\$&')}]${value}`),
    );
  });
  return `  ${program.name}) _arguments ${[...specifications, "'*:file:_files'"].join(' \\\n    ')} ;;`;
}

export function formatZshCompletion(programs: Program[]): string {
  return `#compdef ${programs.map(({ name }) => name).join(' ')}\ncase $service in\n${includeSubcommands(programs).map(formatZshCase).join('\n')}\nesac\n`;
}
