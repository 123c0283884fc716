import { defineProgram, mainOutput, optionalFlag } from '../cli/program';
import { quoteText } from '../core/errors';
import { refine, text } from '../formats/delila/parameters/types';
import { parseNumericDate } from '../formats/delila/tod/thedate';
import { formatDateTime } from '../io/clock';

const isCalendarDay = (day: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(day) && new Date(day).toJSON()?.startsWith(day);

export default defineProgram({
  name: 'makedate',
  purpose: 'sequencer',
  summary: 'write the date of a sequencer run for tod',
  description: 'Writes the year, the English three-letter month and the day, as in 1991 Jul 19.',
  examples: {
    makedate: "write today's date to thedate",
    'makedate --date 1991-07-19 -o -': 'print another day',
  },
  files: { thedate: mainOutput('one line with the date') },
  options: {
    date: optionalFlag(
      refine(
        text('YYYY-MM-DD'),
        (day) => !isCalendarDay(day) && `found ${quoteText(day)}; expected a day like 1991-07-19`,
      ),
      'the day, if it is not today',
    ),
  },
  run({ files, values }) {
    files.thedate.writeLine(parseNumericDate(values.date ?? formatDateTime()).line);
  },
});
