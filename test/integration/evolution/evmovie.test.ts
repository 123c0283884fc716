import { expect, test } from 'vitest';
import { openInChromium } from '../../support/chromium';
import { decodeFrames } from '../../support/images/test-images';
import { testOnTerminal, testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

test('in the GIF the logo and the curve grow', () => {
  const workspace = createWorkspace();
  expect(workspace.run('evmovie --frames 3 --fps 5')).toContain(
    'generation 2000: 0 mistakes, Rsequence = 3.80894 bits',
  );
  expect(workspace.list()).toEqual(['ev.gif']);
  const frames = decodeFrames(workspace.readBytes('ev.gif'));
  expect(frames).toHaveLength(3);
  expect(frames[0]).toMatchObject({ width: 760, height: 290, seconds: 0.2 });
  const [first, middle, last] = frames.map(({ width, data: screen }) => {
    const measurements = { logo: 0, curveEnd: 0 };
    for (let y = 65; y < 240; y++) {
      for (let x = 0; x < width; x++) {
        const at = 4 * (y * width + x);
        const blueness = screen[at + 2] - screen[at];
        if (x < 380 && Math.abs(blueness) > 30) measurements.logo++;
        if (x > 430 && blueness > 60) measurements.curveEnd = Math.max(measurements.curveEnd, x);
      }
    }
    return measurements;
  });
  expect(last.logo).toBeGreaterThan(5 * first.logo);
  expect(Math.abs(middle.curveEnd - 586)).toBeLessThan(3);
  expect(Math.abs(last.curveEnd - 736)).toBeLessThan(3);
});

test.each([
  ['-o film.mp4', 'expected .gif, .html'],
  ['--frames 100000', 'expected 2 to 5000'],
  ['--potential-sites 100000 --creatures 2 -o film.html', 'expected --frames 39 at most'],
])('evmovie rejects %s', (flags, message) => {
  const workspace = createWorkspace();
  expect(workspace.runExpectingError(`evmovie ${flags}`)).toContain(message);
  expect(workspace.list()).toEqual([]);
});

testOnTerminal('progress is shown on a terminal', () => {
  const output = createWorkspace().run("script -qec 'evmovie --cycles 500000 --frames 20 -o ev.html' /dev/null");
  expect(output).toMatch(/evmovie: evolving, generation \d+/);
});

testWith('chromium')('the page is self-contained and responds to mouse and keyboard controls', async () => {
  const workspace = createWorkspace();
  const title = `=(a) \\ </title><script>alert("x")</script> & 'b'; $(title) <!-- film -->`;
  workspace.run('evmovie --frames 21 --fps 10 --title "$TITLE" -o ev.html; ev; evd', { env: { TITLE: title } });
  const { page, diagnostics: errors } = await openInChromium(`${workspace.path}/ev.html`);
  const getGeneration = async () => Number(await page.textContent('#generation'));
  const countFeatures = () =>
    Promise.all(
      ['weight', 'threshold', 'found', 'missed', 'false'].map((kind) => page.locator(`#genome g.${kind}`).count()),
    );
  expect([await page.title(), await page.textContent('h1')]).toEqual([title, title]);
  expect(await countFeatures()).toEqual([24, 1, 0, 16, 7]);

  await page.click('#play');
  await page.clock.runFor(350);
  await page.keyboard.press('Space');
  await page.clock.runFor(1000);
  expect(await getGeneration()).toBe(300);

  await page.focus('#slider');
  for (const [key, expected] of [
    ['ArrowRight', 400],
    ['Shift+ArrowRight', 1400],
    ['ArrowLeft', 1300],
    ['Home', 0],
  ]) {
    await page.keyboard.press(key);
    expect(await getGeneration(), key).toBe(expected);
  }
  await page.fill('#slider', '7');
  expect(await getGeneration()).toBe(700);
  await page.locator('.plot').first().click();
  expect(await getGeneration()).toBe(1000);

  await page.keyboard.press('Space');
  await page.clock.runFor(5000);
  expect([await getGeneration(), await page.textContent('#play'), await page.textContent('#rsequence')]).toEqual([
    2000,
    'Replay',
    '3.81',
  ]);
  expect(await countFeatures()).toEqual([24, 1, 16, 0, 0]);
  expect(`${(await page.locator('.bases').allTextContents()).join('')}.\n`).toBe(workspace.read('genomes'));
  expect(await page.locator('#logo use').count()).toBeGreaterThan(10);
  expect(errors).toEqual([]);
});

testWith('chromium')('the page runs another model as ev does, and reports an invalid model', async () => {
  const workspace = createWorkspace();
  workspace.run('evmovie --frames 3 -o ev.html');
  const { page, diagnostics: errors } = await openInChromium(`${workspace.path}/ev.html`);
  const submitForm = async (values) => {
    for (const [name, value] of Object.entries(values)) await page.fill(`[name=${name}]`, value);
    await page.click('#run');
    return page.textContent('#status');
  };
  expect(await submitForm({ potentialSites: '100' })).toContain('100 potential sites are too few');

  const values = {
    creatures: '32',
    potentialSites: '512',
    sites: '8',
    hits: '1.5',
    seed: '7',
    cycles: '600',
    selectionOffAt: '400',
  };
  const command = (await submitForm(values)).replace('The same run as: ', '');
  expect(command).toMatch(/--creatures 32 --potential-sites 512 --sites 8 .*--mutations 1.5 .*--seed 7 --cycles 400;/);
  workspace.run(`${command}; evd`);
  await page.clock.runFor(5000);
  expect(await page.textContent('#generation')).toBe('600');
  expect(`${(await page.locator('.bases').allTextContents()).join('')}.\n`).toBe(workspace.read('genomes'));
  expect(await page.locator('[data-fact=rfrequency]').first().textContent()).toBe('6.00');
  expect(errors).toEqual([]);
});
