import { Assert } from '../../../lang/Assert.js';
import { escapeHtml } from '../../../lang/internal/escapeHtml.js';

/** Escapes text for HTML. */
export abstract class TextEscapeUtils {
  /**
   * Keeps ASCII letters and digits, drops control and unassigned characters other than white space, and writes the rest as
   * entities. Half a surrogate pair is an IllegalArgumentException.
   */
  static escapeEntities(text: string): string;
  static escapeEntities(text: string | null): string | null;
  static escapeEntities(text: string | null): string | null {
    return text == null ? null : text.replace(/[^a-zA-Z0-9]/gu, entityOf);
  }
}

function entityOf(character: string): string {
  if ('<>&'.includes(character)) return escapeHtml(character);
  Assert.isTrue(!/\p{Cs}/u.test(character), 'The text holds half of a surrogate pair');
  const code = character.codePointAt(0) as number;
  const whiteSpace = (code >= 0x09 && code <= 0x0d) || (code >= 0x1c && code <= 0x1f);
  return !whiteSpace && /[\p{Cc}\p{Cn}]/u.test(character) ? '' : `&#${code};`;
}
