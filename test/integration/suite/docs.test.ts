import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { listFilesRecursively } from '../../../src/build/paths';
import { isInstalled } from '../../support/requirements';
import { createWorkspace, ROOT } from '../../support/workspace';

const docs = listFilesRecursively('docs').filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...docs].map((name) => [name, readFileSync(join(ROOT, name), 'utf8')]);

/** Matches a block of commands and, if one follows at once, the block that shows its output. */
const EXAMPLE = /^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms;
const END_OF_EXAMPLE = '=== end of example ===';

/** Pages align tab-separated columns with spaces. */
const normalizeLines = (text) => `\n${text.trimEnd()}\n`.replace(/[ \t]+/g, ' ').replace(/ \n/g, '\n');

describe('the commands shown work, and print the output shown', () => {
  for (const [name, text] of pages) {
    const examples = [...text.matchAll(EXAMPLE)];
    const requiredTools = /<!-- needs: (.*?) -->/.exec(text)?.[1].split(' ') ?? [];
    if (!examples.length) continue;
    test.runIf(isInstalled(...requiredTools))(name, () => {
      const script = examples.map(([, commands]) => `${commands}echo '${END_OF_EXAMPLE}'`).join('\n');
      const { status, stdout } = createWorkspace().try(`exec 2>&1\n${script}`);
      expect(status, stdout.slice(-2000)).toBe(0);
      const outputs = stdout.split(END_OF_EXAMPLE);
      for (const [index, [, , expected]] of examples.entries()) {
        if (expected) expect(normalizeLines(outputs[index])).toContain(normalizeLines(expected));
      }
    });
  }
});

test('every link target exists', () => {
  const broken = pages.flatMap(([name, text]) =>
    [...text.matchAll(/(?:\]\(|src=")(?!https?:)([^)#"]+)/g)]
      .filter(([, target]) => !existsSync(join(ROOT, dirname(name), target)))
      .map(([, target]) => `${name}: ${target}`),
  );
  expect(broken).toEqual([]);
});

test('every link anchor exists', () => {
  const listAnchors = (text) =>
    Array.from(text.matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const anchors = new Map(pages.map(([name, text]) => [name, listAnchors(text)]));
  const broken = pages.flatMap(([name, text]) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)#([^)]+)\)/g)]
      .filter(([, target, anchor]) => !anchors.get(target ? join(dirname(name), target) : name)?.includes(anchor))
      .map(([link]) => `${name}: ${link}`),
  );
  expect(broken).toEqual([]);
});
