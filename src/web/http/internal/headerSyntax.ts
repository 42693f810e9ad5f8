export const isQuoted = (text: string): boolean =>
  text.length >= 2 && (text.startsWith('"') || text.startsWith("'")) && text.at(-1) === text[0];

export const unquote = (text: string): string => (isQuoted(text) ? text.slice(1, -1) : text);

/** Splits at a delimiter that is not inside double quotes; items are trimmed, and empty ones dropped. */
export function splitUnquoted(text: string, delimiter: string): string[] {
  const items: string[] = [];
  let start = 0;
  let quoted = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') quoted = !quoted;
    else if (character === '\\' && quoted) index++;
    else if (character === delimiter && !quoted) {
      items.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  items.push(text.slice(start).trim());
  return items.filter((item) => item !== '');
}
