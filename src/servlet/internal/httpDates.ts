const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const DAY_FIRST = /^[a-z]{3,9}, (\d\d?)[ -]([a-z]{3})[ -](\d{4}|\d\d) (\d\d?):(\d\d):(\d\d) (?:GMT|UTC|([+-]\d\d)(\d\d))/i;
const MONTH_FIRST = /^[a-z]{3} ([a-z]{3}) {1,2}(\d\d?) (\d\d:\d\d:\d\d) (\d{4})/i;

export const formatHttpDate = (millis: number): string => new Date(millis).toUTCString();

// Date.parse takes nearly any text, and reads the third form in local time.
/** Reads the three forms of RFC 9110, section 5.6.7, and gives milliseconds since the epoch, or null. */
export function parseHttpDate(text: string): number | null {
  const found = DAY_FIRST.exec(text.replace(MONTH_FIRST, 'Day, $2 $1 $4 $3 GMT'));
  const month = MONTHS.indexOf(found?.[2]?.toLowerCase() ?? '');
  if (!found || month < 0) return null;
  const field = (index: number): number => Number(found[index] ?? 0);
  const century = found[3]?.length === 4 ? 0 : field(3) < 70 ? 2000 : 1900;
  const offset = field(7) * 60 + (found[7]?.startsWith('-') ? -field(8) : field(8));
  return Date.UTC(century + field(3), month, field(1), field(4), field(5) - offset, field(6));
}
