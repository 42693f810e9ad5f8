import { textOf } from './conversion.js';

// ICU's formatters quote by other rules than Java's.
/** Fills in `{0}` and its like. As in Java's MessageFormat, `''` is an apostrophe and single quotes keep text as it is. */
export function formatMessage(pattern: string, args: readonly unknown[] | null, locale: Intl.Locale): string {
  if (!args?.length) return pattern;
  return pattern.replace(/''|'((?:[^']|'')*)(?:'|$)|\{(\d+)(?:,[^{}]*)?\}/g, (whole, quoted?: string, index?: string) => {
    if (index === undefined) return quoted?.replaceAll("''", "'") ?? "'";
    const value = args[Number(index)];
    if (Number(index) >= args.length) return whole;
    return typeof value === 'number' || value instanceof Date ? value.toLocaleString(locale) : textOf(value ?? null);
  });
}

/** The suffixes of a locale's bundles, most exact first, such as `_de_CH`, `_de` and none. */
export function bundleSuffixes(locale: Intl.Locale | null): string[] {
  if (!locale) return [''];
  return [...(locale.region ? [`_${locale.language}_${locale.region}`] : []), `_${locale.language}`, ''];
}
