/** Null-tolerant helpers for text. */
export abstract class StringUtils {
  static hasLength(text: string | null | undefined): boolean {
    return typeof text === 'string' && text.length > 0;
  }

  /** Whether there is anything besides white space. */
  static hasText(text: string | null | undefined): boolean {
    return typeof text === 'string' && text.trim().length > 0;
  }

  static startsWithIgnoreCase(text: string | null, prefix: string | null): boolean {
    return text != null && prefix != null && text.slice(0, prefix.length).toLowerCase() === prefix.toLowerCase();
  }

  /** Splits at runs of any of the characters in `delimiters`. */
  static tokenizeToStringArray(text: string | null, delimiters: string, trimTokens = true, ignoreEmptyTokens = true): string[] {
    let tokens = text == null ? [] : [text];
    for (const delimiter of delimiters) tokens = tokens.flatMap((token) => token.split(delimiter));
    return tokens
      .filter((token) => token !== '')
      .map((token) => (trimTokens ? token.trim() : token))
      .filter((token) => !ignoreEmptyTokens || token !== '');
  }

  /** Keeps white space and empty items. */
  static commaDelimitedListToStringArray(text: string | null): string[] {
    return text ? text.split(',') : [];
  }

  static collectionToDelimitedString(items: Iterable<unknown> | null, delimiter: string, prefix = '', suffix = ''): string {
    return Array.from(items ?? [], (item) => `${prefix}${String(item)}${suffix}`).join(delimiter);
  }

  static collectionToCommaDelimitedString(items: Iterable<unknown> | null): string {
    return StringUtils.collectionToDelimitedString(items, ',');
  }
}
