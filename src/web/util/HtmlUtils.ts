import { Assert } from '../../lang/Assert.js';
import { isUtf8 } from '../../lang/internal/charsets.js';
import { escapeHtml } from '../../lang/internal/escapeHtml.js';

const BEYOND_ASCII = /[\u{a0}-\u{10ffff}]/gu;
const SPECIAL = /[&<>"']/g;

function toReferences(text: string, characters: RegExp, radix: 10 | 16): string {
  return text.replace(characters, (character) => `&#${radix === 16 ? 'x' : ''}${character.codePointAt(0)?.toString(radix)};`);
}

function escape(text: string, encoding: string, radix: 10 | 16, special: (text: string) => string): string {
  Assert.notNull(text, 'There is no text to escape');
  return isUtf8(encoding) ? special(text) : toReferences(special(text), BEYOND_ASCII, radix);
}

/**
 * Makes text safe inside an element or a quoted attribute. Unless the encoding is UTF-8, characters beyond ASCII become
 * numeric references too, where Spring writes named ones.
 */
export abstract class HtmlUtils {
  static htmlEscape(text: string, encoding = 'ISO-8859-1'): string {
    return escape(text, encoding, 10, escapeHtml);
  }

  static htmlEscapeDecimal(text: string, encoding = 'ISO-8859-1'): string {
    return escape(text, encoding, 10, (each) => toReferences(each, SPECIAL, 10));
  }

  static htmlEscapeHex(text: string, encoding = 'ISO-8859-1'): string {
    return escape(text, encoding, 16, (each) => toReferences(each, SPECIAL, 16));
  }
}
