import type { MapLike } from '../../lang/MapLike.js';
import { lowerAscii } from '../../lang/internal/ascii.js';
import { isSupportedCharset } from '../../lang/internal/charsets.js';
import { toMap } from '../../lang/internal/collections.js';
import { isToken } from '../../servlet/internal/isToken.js';
import { InvalidMediaTypeException } from './InvalidMediaTypeException.js';
import { isQuoted, splitUnquoted, unquote } from './internal/headerSyntax.js';

const MAX_SORTED = 50;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function faultOf(name: string, value: string): string | null {
  if (!isToken(name) || !(isToken(value) || isQuoted(value))) return 'a parameter is empty or has a character that needs quotes';
  const bare = unquote(value);
  if (name === 'charset' && !isSupportedCharset(bare)) return 'its charset is unknown';
  return name === 'q' && !(DECIMAL.test(bare) && Number(bare) >= 0 && Number(bare) <= 1) ? 'q must be from 0 to 1' : null;
}

/** A media type or range, with its parameters. Immutable; the type, subtype and parameter names are kept in lower case. */
export class MediaType {
  static readonly ALL: MediaType = new MediaType('*', '*');
  static readonly ALL_VALUE = '*/*';
  static readonly APPLICATION_ATOM_XML: MediaType = new MediaType('application', 'atom+xml');
  static readonly APPLICATION_ATOM_XML_VALUE = 'application/atom+xml';
  static readonly APPLICATION_FORM_URLENCODED: MediaType = new MediaType('application', 'x-www-form-urlencoded');
  static readonly APPLICATION_FORM_URLENCODED_VALUE = 'application/x-www-form-urlencoded';
  static readonly APPLICATION_JSON: MediaType = new MediaType('application', 'json');
  static readonly APPLICATION_JSON_VALUE = 'application/json';
  static readonly APPLICATION_NDJSON: MediaType = new MediaType('application', 'x-ndjson');
  static readonly APPLICATION_NDJSON_VALUE = 'application/x-ndjson';
  static readonly APPLICATION_OCTET_STREAM: MediaType = new MediaType('application', 'octet-stream');
  static readonly APPLICATION_OCTET_STREAM_VALUE = 'application/octet-stream';
  static readonly APPLICATION_PDF: MediaType = new MediaType('application', 'pdf');
  static readonly APPLICATION_PDF_VALUE = 'application/pdf';
  static readonly APPLICATION_PROBLEM_JSON: MediaType = new MediaType('application', 'problem+json');
  static readonly APPLICATION_PROBLEM_JSON_VALUE = 'application/problem+json';
  static readonly APPLICATION_XHTML_XML: MediaType = new MediaType('application', 'xhtml+xml');
  static readonly APPLICATION_XHTML_XML_VALUE = 'application/xhtml+xml';
  static readonly APPLICATION_XML: MediaType = new MediaType('application', 'xml');
  static readonly APPLICATION_XML_VALUE = 'application/xml';
  static readonly IMAGE_GIF: MediaType = new MediaType('image', 'gif');
  static readonly IMAGE_GIF_VALUE = 'image/gif';
  static readonly IMAGE_JPEG: MediaType = new MediaType('image', 'jpeg');
  static readonly IMAGE_JPEG_VALUE = 'image/jpeg';
  static readonly IMAGE_PNG: MediaType = new MediaType('image', 'png');
  static readonly IMAGE_PNG_VALUE = 'image/png';
  static readonly MULTIPART_FORM_DATA: MediaType = new MediaType('multipart', 'form-data');
  static readonly MULTIPART_FORM_DATA_VALUE = 'multipart/form-data';
  static readonly TEXT_EVENT_STREAM: MediaType = new MediaType('text', 'event-stream');
  static readonly TEXT_EVENT_STREAM_VALUE = 'text/event-stream';
  static readonly TEXT_HTML: MediaType = new MediaType('text', 'html');
  static readonly TEXT_HTML_VALUE = 'text/html';
  static readonly TEXT_MARKDOWN: MediaType = new MediaType('text', 'markdown');
  static readonly TEXT_MARKDOWN_VALUE = 'text/markdown';
  static readonly TEXT_PLAIN: MediaType = new MediaType('text', 'plain');
  static readonly TEXT_PLAIN_VALUE = 'text/plain';
  static readonly TEXT_XML: MediaType = new MediaType('text', 'xml');
  static readonly TEXT_XML_VALUE = 'text/xml';

  readonly #type: string;
  readonly #subtype: string;
  readonly #parameters = new Map<string, string>();
  readonly #text: string;

  /** The last argument is a charset's name, a quality, or all the parameters. */
  constructor(type: string, subtype?: string, detail?: string | number | MapLike<string>);
  /** A copy with this charset added, or with these parameters instead. */
  constructor(other: MediaType, detail: string | MapLike<string>);
  constructor(first: string | MediaType, second: string | MapLike<string> = '*', third: string | number | MapLike<string> = {}) {
    const [type, subtype, detail] =
      typeof first === 'string' ? [first, second as string, third] : [first.#type, first.#subtype, second];
    if (!isToken(type) || !isToken(subtype)) {
      throw new InvalidMediaTypeException(
        `${type}/${subtype}`,
        'the type or subtype is empty or has a character that is not allowed',
      );
    }
    this.#type = lowerAscii(type);
    this.#subtype = lowerAscii(subtype);
    const parameters =
      typeof detail === 'object'
        ? toMap(detail)
        : new Map(typeof first === 'string' ? [] : first.#parameters).set(
            typeof detail === 'number' ? 'q' : 'charset',
            String(detail),
          );
    for (const [name, value] of parameters) {
      const fault = faultOf(lowerAscii(name), value);
      if (fault !== null) throw new InvalidMediaTypeException(`${type}/${subtype}`, fault);
      this.#parameters.set(lowerAscii(name), value);
    }
    this.#text = `${this.#type}/${this.#subtype}${Array.from(this.#parameters, ([name, value]) => `;${name}=${value}`).join('')}`;
  }

  static valueOf(text: string): MediaType {
    return MediaType.parseMediaType(text);
  }

  /** Throws InvalidMediaTypeException. */
  static parseMediaType(text: string): MediaType {
    const end = text.includes(';') ? text.indexOf(';') : text.length;
    const name = text.slice(0, end).trim();
    const [type = '', subtype, surplus] = (name === '*' ? '*/*' : name).split('/');
    if (subtype === undefined || surplus !== undefined) throw new InvalidMediaTypeException(text, 'write it as type/subtype');
    if (type === '*' && subtype !== '*')
      throw new InvalidMediaTypeException(text, 'the type can be * only if the subtype is too');
    const parameters = new Map<string, string>();
    for (const parameter of splitUnquoted(text.slice(end), ';')) {
      const equals = parameter.indexOf('=');
      if (equals >= 0) parameters.set(parameter.slice(0, equals).trim(), parameter.slice(equals + 1).trim());
    }
    return new MediaType(type, subtype, parameters);
  }

  /** Reads one comma-separated list, or several. */
  static parseMediaTypes(lists: string | readonly string[] | null): MediaType[] {
    return [lists ?? []].flat().flatMap((list) => splitUnquoted(list, ',').map((text) => MediaType.parseMediaType(text)));
  }

  /** Puts the most wanted first, in place: by quality, then by how concrete it is. More than 50 are refused. */
  static sortBySpecificity(types: MediaType[]): void {
    if (types.length > MAX_SORTED) throw new InvalidMediaTypeException('', `a list may hold ${MAX_SORTED} types at most`);
    // The order is partial, so only neighbours may be swapped.
    for (let next = 1; next < types.length; next++) {
      const moving = types[next] as MediaType;
      let at = next;
      for (; at > 0 && moving.isMoreSpecific(types[at - 1] as MediaType); at--) types[at] = types[at - 1] as MediaType;
      types[at] = moving;
    }
  }

  static toString(types?: Iterable<MediaType>): string {
    return types ? [...types].join(', ') : 'class MediaType';
  }

  getType(): string {
    return this.#type;
  }

  getSubtype(): string {
    return this.#subtype;
  }

  /** `json` of `application/problem+json`. */
  getSubtypeSuffix(): string | null {
    const plus = this.#subtype.lastIndexOf('+');
    return plus < 0 ? null : this.#subtype.slice(plus + 1);
  }

  getCharset(): string | null {
    const charset = this.#parameters.get('charset');
    return charset === undefined ? null : unquote(charset);
  }

  getParameter(name: string): string | null {
    return this.#parameters.get(lowerAscii(name)) ?? null;
  }

  getParameters(): ReadonlyMap<string, string> {
    return this.#parameters;
  }

  getQualityValue(): number {
    return Number(unquote(this.#parameters.get('q') ?? '1'));
  }

  copyQualityValue(source: MediaType): MediaType {
    const quality = source.getParameter('q');
    return quality === null ? this : new MediaType(this, new Map(this.#parameters).set('q', quality));
  }

  removeQualityValue(): MediaType {
    return this.#parameters.has('q')
      ? new MediaType(this, new Map([...this.#parameters].filter(([name]) => name !== 'q')))
      : this;
  }

  isWildcardType(): boolean {
    return this.#type === '*';
  }

  isWildcardSubtype(): boolean {
    return this.#subtype === '*' || this.#subtype.startsWith('*+');
  }

  isConcrete(): boolean {
    return !this.isWildcardType() && !this.isWildcardSubtype();
  }

  /** Whether this range covers the other, parameters aside: `text/*` includes `text/plain`, and not the reverse. */
  includes(other: MediaType | null): boolean {
    if (other === null) return false;
    if (this.isWildcardType()) return true;
    if (this.#type !== other.#type) return false;
    if (this.#subtype === other.#subtype || this.#subtype === '*') return true;
    return this.isWildcardSubtype() && this.getSubtypeSuffix() === other.getSubtypeSuffix();
  }

  /** Whether either covers the other. `application/*+json` is also compatible with `application/json`. */
  isCompatibleWith(other: MediaType | null): boolean {
    if (other === null) return false;
    if (this.includes(other) || other.includes(this)) return true;
    const [range, rest] = this.isWildcardSubtype() ? [this, other] : [other, this];
    return this.#type === other.#type && range.isWildcardSubtype() && range.getSubtypeSuffix() === rest.#subtype;
  }

  equalsTypeAndSubtype(other: MediaType | null): boolean {
    return other !== null && this.#type === other.#type && this.#subtype === other.#subtype;
  }

  /** Parameters aside. */
  isPresentIn(types: Iterable<MediaType>): boolean {
    return [...types].some((type) => type.equalsTypeAndSubtype(this));
  }

  isMoreSpecific(other: MediaType): boolean {
    const lead =
      this.getQualityValue() - other.getQualityValue() ||
      Number(other.isWildcardType()) - Number(this.isWildcardType()) ||
      Number(other.isWildcardSubtype()) - Number(this.isWildcardSubtype());
    return lead === 0 ? this.equalsTypeAndSubtype(other) && this.#parameters.size > other.#parameters.size : lead > 0;
  }

  isLessSpecific(other: MediaType): boolean {
    return other.isMoreSpecific(this);
  }

  equals(other: unknown): boolean {
    if (!(other instanceof MediaType) || !this.equalsTypeAndSubtype(other)) return false;
    const sameCharset = lowerAscii(this.getCharset() ?? '') === lowerAscii(other.getCharset() ?? '');
    if (!sameCharset || this.#parameters.size !== other.#parameters.size) return false;
    return [...this.#parameters].every(([name, value]) => name === 'charset' || other.#parameters.get(name) === value);
  }

  toString(): string {
    return this.#text;
  }
}
