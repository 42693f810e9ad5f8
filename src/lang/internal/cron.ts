import { Assert } from '../Assert.js';

// By hand: all that we need is to test a second against Spring's dialect, in which both day fields must hold.
const MACROS = new Map([
  ['@hourly', '0 0 * * * *'],
  ['@daily', '0 0 0 * * *'],
  ['@midnight', '0 0 0 * * *'],
  ['@weekly', '0 0 0 * * 0'],
  ['@monthly', '0 0 0 1 * *'],
  ['@yearly', '0 0 0 1 1 *'],
  ['@annually', '0 0 0 1 1 *'],
]);

const FIELDS: readonly { min: number; max: number; names?: string; of(time: Date): number }[] = [
  { min: 0, max: 59, of: (time) => time.getSeconds() },
  { min: 0, max: 59, of: (time) => time.getMinutes() },
  { min: 0, max: 23, of: (time) => time.getHours() },
  { min: 1, max: 31, of: (time) => time.getDate() },
  { min: 1, max: 12, names: 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC', of: (time) => time.getMonth() + 1 },
  { min: 1, max: 7, names: 'MON TUE WED THU FRI SAT SUN', of: (time) => time.getDay() },
];

/** Whether a second is one that the cron expression names, in local time. Null for `-`, which means never. */
export function parseCron(expression: string): ((time: Date) => boolean) | null {
  if (expression.trim() === '-') return null;
  const problem = `"${expression}" is not a clean-up schedule. Give six cron fields, such as "0 */5 * * * *", or "-" for none.`;
  const texts = (MACROS.get(expression.trim().toLowerCase()) ?? expression.trim()).toUpperCase().split(/\s+/);
  Assert.isTrue(texts.length === FIELDS.length, problem);
  const tests = FIELDS.map((field, index) => {
    const isWeekday = field.max === 7;
    const numberOf = (text: string): number =>
      /^\d+$/.test(text) ? Number(text) : (field.names?.split(' ').indexOf(text) ?? -1) + 1 || NaN;
    const allowed = new Set<number>();
    for (const part of (texts[index] as string).split(',')) {
      const [, first, last, step] = /^(?:[*?]|(\w+)(?:-(\w+))?)(?:\/([1-9]\d*))?$/.exec(part) ?? [null, 'none'];
      let from = first ? numberOf(first) : field.min;
      const to = last ? numberOf(last) : first && !step ? from : field.max;
      // Sunday is both 0 and 7.
      if (isWeekday && from === 7 && to < 7) from = 0;
      Assert.isTrue((isWeekday ? 0 : field.min) <= from && from <= to && to <= field.max, problem);
      for (let value = from; value <= to; value += Number(step ?? 1)) allowed.add(isWeekday ? value % 7 : value);
    }
    return (time: Date) => allowed.has(field.of(time));
  });
  return (time) => tests.every((test) => test(time));
}
