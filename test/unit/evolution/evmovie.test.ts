import { expect, test } from 'vitest';
import { computeLogoColumns, recordAnimation } from '../../../src/core/evolution/animation';
import { STANDARD_MODEL, STANDARD_RULES } from '../../../src/core/evolution/model';
import { createInitialSnapshot, Population } from '../../../src/core/evolution/population';
import { sum } from '../../../src/core/information/uncertainty';

const initialSnapshot = createInitialSnapshot(STANDARD_MODEL, STANDARD_RULES, 0.3);
const recordStandardRun = (options) =>
  recordAnimation(initialSnapshot, { cycles: 2000, frames: 5, halt: 'never', ...options });
const listGenerations = ({ stills }) => stills.map(({ generation }) => generation);

test('frames are evenly spaced over the run, including halted and short runs', () => {
  expect(listGenerations(recordStandardRun({}))).toEqual([0, 500, 1000, 1500, 2000]);
  expect(listGenerations(recordStandardRun({ halt: 'perfect' }))).toEqual([0, 179, 359, 538, 717]);
  expect(listGenerations(recordStandardRun({ cycles: 2 }))).toEqual([0, 1, 2]);
  expect(listGenerations(recordStandardRun({ cycles: 0 }))).toEqual([0]);
});

test('selection can end between frames', () => {
  const selected = new Population(initialSnapshot);
  selected.advance(1234);
  const drifting = new Population({ ...selected.snapshot(), rules: { ...STANDARD_RULES, selection: false } });
  drifting.advance(766);
  const { stills } = recordStandardRun({ selectionOffAt: 1234 });
  expect(stills.map(({ selection }) => selection)).toEqual([true, true, true, false, false]);
  expect(stills[4].genome).toEqual(drifting.genome());
});

test("the site's stacks add up to Rsequence", () => {
  const animation = recordStandardRun({});
  const site = computeLogoColumns(animation, animation.stills[4].genome).filter(
    ({ position }) => position >= 1 && position <= 6,
  );
  expect(sum(site.map(({ information }) => information))).toBeCloseTo(3.80894, 5);
});
