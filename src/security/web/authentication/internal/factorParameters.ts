export const FACTOR_TYPE = 'factor.type';
export const FACTOR_REASON = 'factor.reason';

/** A login page's URL, telling it which factors to ask for and why. */
export function withFactors(url: string, types: readonly string[], reasons: readonly string[]): string {
  const pairs = (name: string, values: readonly string[]): string[] =>
    values.map((value) => `${name}=${encodeURIComponent(value)}`);
  const query = [...pairs(FACTOR_TYPE, types), ...pairs(FACTOR_REASON, reasons)].join('&');
  return query === '' ? url : url.replace(/^[^#]*/, (start) => `${start}${start.includes('?') ? '&' : '?'}${query}`);
}
