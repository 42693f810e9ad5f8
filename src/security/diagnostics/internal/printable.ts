const UNPRINTABLE = /[\p{Cc}\p{Cf}\u2028\u2029]/gu;

/** The text on one line, with nothing that steers a terminal, and cut to a length. */
export function printable(text: string, maxLength = Infinity): string {
  return (text.length > maxLength ? `${text.slice(0, maxLength)}...` : text).replace(UNPRINTABLE, '?');
}
