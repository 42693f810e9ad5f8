import { Assert } from '../../lang/Assert.js';
import { parseParameterised } from './headerValues.js';
import { checkedValue } from './ResponseHeaders.js';

interface Split {
  readonly type: string | null;
  readonly charset: string | null;
  readonly header: string | null;
}

const CHARSET = /^[\w.:+-]+$/;
const MAX_KNOWN = 256;
const NONE: Split = { type: null, charset: null, header: null };
const known = new Map<string, Split>();

function split(given: string): Split {
  let found = known.get(given);
  if (found) return found;
  const checked = checkedValue('Content-Type', given);
  if (checked === null) return NONE;
  const { withoutCharset: type, parameters } = parseParameterised(checked);
  const named = parameters.get('charset') ?? '';
  const charset = CHARSET.test(named) ? named : null;
  found = { type, charset, header: charset === null ? type : `${type};charset=${charset}` };
  if (known.size < MAX_KNOWN && given.length < 128) known.set(given, found);
  return found;
}

/** A response's media type and charset, which are set apart or together. */
export class ContentType {
  charset: string | null = null;
  /** Whether the application named the charset, so that a locale no longer can. */
  chosen = false;
  #given = NONE;

  /** A type with no charset keeps the present one, and null clears both. */
  set(type: string | null, charsetMayChange: boolean): void {
    this.#given = type == null ? NONE : split(type);
    if (!charsetMayChange || (type != null && this.#given.charset === null)) return;
    this.charset = this.#given.charset;
    this.chosen = this.charset !== null;
  }

  setCharset(charset: string | null): void {
    Assert.isTrue(
      charset == null || charset === 'UTF-8' || CHARSET.test(charset),
      'A character encoding must be a name, such as UTF-8',
    );
    this.charset = charset ?? null;
    this.chosen = this.charset !== null;
  }

  /** As in Boot's Tomcat, these three languages bring a charset, and others leave it alone. */
  followLocale({ language }: Intl.Locale): void {
    if (!this.chosen && (language === 'en' || language === 'fr' || language === 'ja')) this.charset = 'UTF-8';
  }

  toHeader(): string | null {
    const { type, charset, header } = this.#given;
    if (type === null || this.charset === charset) return header;
    return this.charset === null ? type : `${type};charset=${this.charset}`;
  }
}
