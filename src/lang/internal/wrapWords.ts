/** Lines of at most `width`, unless one word is wider. */
export function wrapWords(words: readonly string[], width: number, widthOf = (text: string): number => text.length): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const line = lines.at(-1);
    if (line !== undefined && widthOf(line) + widthOf(word) < width) lines[lines.length - 1] = `${line} ${word}`;
    else lines.push(word);
  }
  return lines;
}
