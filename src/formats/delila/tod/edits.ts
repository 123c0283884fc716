import { quoteText } from '../../../core/errors';
import { splitAtSplice } from '../../../core/sequence/read-trimming';
import type { Lane } from './lanes';
import type { Edit } from './todp';

/** The parts of a read before, inside and after the edited interval. */
export type Change = ReturnType<typeof splitAtSplice>;

/** Applies `edit` to `lane` in place. Returns undefined if the lane has no read or the positions are reversed. */
export function applyEdit(edit: Edit, lane: Lane | undefined): Change | undefined {
  if (!lane?.sequence || edit.after > edit.before) return undefined;
  const [head, removed, tail] = splitAtSplice(lane.sequence, edit);
  lane.sequence = head + edit.insert + tail;
  return [head, removed, tail];
}

/** Returns an error message if the edit is invalid for the lane's read. P2 may exceed the length, to trim the end. */
export function findEditError({ after, before, insert }: Edit, lane: Lane | undefined): string | undefined {
  if (after > before) return `the range ${after} to ${before} is reversed; expected P1 to be at most P2`;
  if (!lane?.sequence) return 'there is no read to edit; expected a lane that has one';
  const { length } = lane.sequence;
  if (after < 0 || after > length) return `P1 is ${after}; expected 0 to ${length}, the length of the read`;
  if (/[^acgtnx]/i.test(insert))
    return `found ${quoteText(insert)}; expected bases or d, and a colon before any comment`;
  return undefined;
}
