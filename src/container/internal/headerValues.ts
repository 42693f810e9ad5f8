import { lowerAscii } from '../../lang/internal/ascii.js';

/** A header value such as `text/plain; charset=UTF-8`. */
export interface Parameterised {
  /** What precedes the first semicolon, in lower case. */
  readonly value: string;
  /** By lower-case name, unquoted. */
  readonly parameters: ReadonlyMap<string, string>;
  /** The value as it was written, less any charset. */
  readonly withoutCharset: string;
}

export function parseParameterised(header: string): Parameterised {
  const [first = '', ...rest] = splitOutsideQuotes(header);
  const parameters = new Map<string, string>();
  let withoutCharset = first.trim();
  for (const piece of rest) {
    const equals = piece.includes('=') ? piece.indexOf('=') : piece.length;
    const name = lowerAscii(piece.slice(0, equals).trim());
    if (name === '') continue;
    parameters.set(name, unquote(piece.slice(equals + 1).trim()));
    if (name !== 'charset') withoutCharset += `;${piece.trim()}`;
  }
  return { value: lowerAscii(first.trim()), parameters, withoutCharset: parameters.has('charset') ? withoutCharset : header };
}

function splitOutsideQuotes(header: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0, quoted = false; at < header.length; at++) {
    if (quoted && header[at] === '\\') at++;
    else if (header[at] === '"') quoted = !quoted;
    else if (!quoted && header[at] === ';') {
      pieces.push(header.slice(start, at));
      start = at + 1;
    }
  }
  return [...pieces, header.slice(start)];
}

function unquote(text: string): string {
  return text.length > 1 && text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1).replace(/\\(.)/gs, '$1') : text;
}

let systemLocale: Intl.Locale | undefined;

export const defaultLocale = (): Intl.Locale =>
  (systemLocale ??= new Intl.Locale(Intl.DateTimeFormat().resolvedOptions().locale));

const MAX_LANGUAGES = 50;

/** The locales of Accept-Language headers, the most wanted first; the system's when they name none. */
export function parseLocales(headers: readonly string[]): Intl.Locale[] {
  const wanted: { locale: Intl.Locale; quality: number }[] = [];
  for (const range of headers.join().split(',', MAX_LANGUAGES)) {
    const { value, parameters } = parseParameterised(range);
    const quality = Number(parameters.get('q') ?? 1);
    try {
      if (quality > 0 && value !== '') wanted.push({ locale: new Intl.Locale(value), quality });
    } catch {
      // A wildcard or a malformed tag names no locale.
    }
  }
  return wanted.length === 0 ? [defaultLocale()] : wanted.sort((a, b) => b.quality - a.quality).map(({ locale }) => locale);
}
