/** Parser selection and progress reporting shared by add_annotation and add_mapped_reads. */

import { dirname, join } from 'node:path';
import {
  type CustomParserPaths,
  findCustomParsers,
  type ParserDescription,
  readCustomParserSummary,
  runCustomParser,
} from '../../../annotation/parsers';
import type { Input } from '../../../cli/input';
import { type Messages, optionalFlag, parameter, requiredFlag } from '../../../cli/program';
import { UsageError } from '../../../cli/usage-error';
import { quoteText } from '../../../core/errors';
import { text, toggle } from '../../../formats/delila/parameters/types';
import type { Chunks } from '../../../io/chunks';
import { splitFields, type TextReader } from '../../../io/text-reader';
import { getPackagePath } from '../../../platform/package';
import { createInfoFlag, licenseOption } from './options';

const NAME_COLUMN_WIDTH = 20;

/** The built-in and custom parsers of one import command. */
export class ParserRegistry<Parser extends ParserDescription> {
  private readonly custom: CustomParserPaths;

  constructor(
    private readonly builtIn: Record<string, Parser>,
    directory: string,
    prefix: string,
  ) {
    // An installed command is a link to the package's own bin directory, so "beside the commands" is two places.
    const roots = [process.env.FARAO_PARSERS ?? '', dirname(process.argv[1] ?? ''), getPackagePath('bin')];
    this.custom = { roots: roots.filter(Boolean), directory, prefix };
  }

  get options() {
    const names = Object.keys(this.builtIn);
    return {
      input: requiredFlag(text('FILE'), 'the file to import; - is standard input', { short: 'i' }),
      format: requiredFlag({ ...text('FORMAT'), choices: names }, `its format: ${names.join(', ')}, or a custom one`, {
        short: 'f',
      }),
      parserOption: optionalFlag(text(), 'an option for the parser; see --formats', {
        short: 'p',
        flag: 'parser_option',
      }),
      strangeIds: parameter(toggle(), false, 'also find contig IDs between bars, as in lcl|k7', {
        flag: 'strange_id_parsing',
      }),
      formats: createInfoFlag('list the formats, custom ones included', () => this.formatParserList()),
      ...licenseOption,
    };
  }

  /** Returns a built-in parser, or a function that runs a custom one. Custom parsers take precedence. */
  selectParser({
    format,
    parserOption,
    input,
  }: {
    format: string;
    parserOption?: string;
    input: string;
  }): Parser | (() => TextReader) {
    const path = findCustomParsers(this.custom).get(format);
    if (path) return () => runCustomParser(path, [...splitFields(parserOption ?? ''), input]);
    if (!Object.hasOwn(this.builtIn, format.toLowerCase())) {
      const file = join(this.custom.directory, `${this.custom.prefix}NAME`);
      throw new UsageError(
        `-f: found ${quoteText(format)}; expected one that --formats lists, or an executable ${file}`,
      );
    }
    const parser = this.builtIn[format.toLowerCase()];
    if (parserOption && parser.option !== 'any' && !parser.option?.includes(parserOption.toLowerCase())) {
      throw new UsageError(
        `-p: found ${quoteText(parserOption)}; expected ${parser.option ?? 'none'} with -f ${format}`,
      );
    }
    return parser;
  }

  private formatParserList(): string {
    const summaries = new Map(Object.entries(this.builtIn).map(([name, { summary }]) => [name, [summary]]));
    for (const [name, path] of findCustomParsers(this.custom))
      summaries.set(name, [...readCustomParserSummary(path), `(${path})`]);
    const entries = [...summaries].map(
      ([name, lines]) => `${name} `.padEnd(NAME_COLUMN_WIDTH) + lines.join(`\n${' '.repeat(NAME_COLUMN_WIDTH)}`),
    );
    return `${entries.join('\n')}\n`;
  }
}

/** Yields the raw chunks of `input` and reports progress. Each chunk reuses the previous chunk's buffer. */
export function* readChunksWithProgress(input: Input, { showProgress }: Messages): Chunks {
  const { size } = input;
  let byteCount = 0;
  for (const chunk of input.readRawChunks(true)) {
    byteCount += chunk.length;
    showProgress(`read ${Math.round(byteCount / 1e6)} MB${size ? ` (${Math.floor((100 * byteCount) / size)}%)` : ''}`);
    yield chunk;
  }
}
