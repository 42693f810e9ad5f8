import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { RequestRejectedException } from '../RequestRejectedException.js';
import { Blocklist } from './Blocklist.js';

/** A family of forbidden substrings. */
interface Rule {
  readonly what: string;
  readonly encoded: readonly string[];
  readonly decoded: readonly string[];
}

const both = (what: string, ...entries: string[]): Rule => ({ what, encoded: entries, decoded: entries });

/** By the setter that relaxes them. */
const RULES = {
  setAllowSemicolon: both('a semicolon', ';', '%3b', '%3B'),
  setAllowUrlEncodedSlash: both('an encoded slash', '%2f', '%2F'),
  setAllowUrlEncodedDoubleSlash: both('a double slash', '//', '%2f%2f', '%2f%2F', '%2F%2f', '%2F%2F'),
  setAllowBackSlash: both('a backslash', '\\', '%5c', '%5C'),
  setAllowNull: both('a NUL character', '\0', '%00'),
  setAllowUrlEncodedLineFeed: both('a line feed', '\n', '%0a', '%0A'),
  setAllowUrlEncodedCarriageReturn: both('a carriage return', '\r', '%0d', '%0D'),
  setAllowUrlEncodedPercent: { what: 'an encoded percent sign', encoded: ['%25'], decoded: ['%'] },
  setAllowUrlEncodedPeriod: { what: 'an encoded period', encoded: ['%2e', '%2E'], decoded: [] },
  setAllowUrlEncodedLineSeparator: { what: 'a line separator (U+2028)', encoded: [], decoded: ['\u2028'] },
  setAllowUrlEncodedParagraphSeparator: { what: 'a paragraph separator (U+2029)', encoded: [], decoded: ['\u2029'] },
} satisfies Record<string, Rule>;

const DOT_SEGMENT = /(?:^|\/)\.\.?(?:\/|$)/;
const NOT_PRINTABLE = /[^\x20-\x7e]/;

export function requireNormalized(...paths: (string | null)[]): void {
  if (paths.some((path) => path !== null && DOT_SEGMENT.test(path))) {
    throw new RequestRejectedException('The path has a "." or ".." segment. No setter allows that: the client must resolve it.');
  }
}

/** What StrictHttpFirewall asks of a path. */
export class UrlRules {
  /** Finds anything that any rule could object to, in one pass. */
  #suspect: RegExp | null = null;
  readonly encoded = new Blocklist(() => (this.#suspect = null));
  readonly decoded = new Blocklist(() => (this.#suspect = null));

  constructor() {
    for (const setter of Object.keys(RULES)) this.allow(setter as keyof typeof RULES, false);
  }

  allow(setter: keyof typeof RULES, allowed: boolean): void {
    const change = allowed ? 'delete' : 'add';
    for (const entry of RULES[setter].encoded) this.encoded[change](entry);
    for (const entry of RULES[setter].decoded) this.decoded[change](entry);
  }

  /** True proves that the checks below would pass; false only means that they have to be made. */
  isPlain(request: HttpServletRequest): boolean {
    const suspect = (this.#suspect ??= this.#compile());
    const uri = request.getRequestURI();
    const isClean = (part: string | null): boolean => !part || part === uri || !suspect.test(part);
    return (
      !suspect.test(uri) &&
      isClean(request.getServletPath()) &&
      isClean(request.getPathInfo()) &&
      isClean(request.getContextPath())
    );
  }

  checkBlocklists(request: HttpServletRequest): void {
    reject('encoded', this.encoded.foundIn(request.getContextPath(), request.getRequestURI()));
    reject('decoded', this.decoded.foundIn(request.getServletPath(), request.getPathInfo()));
  }

  checkForm(request: HttpServletRequest): void {
    requireNormalized(request.getRequestURI(), request.getContextPath(), request.getServletPath(), request.getPathInfo());
    if (NOT_PRINTABLE.test(request.getRequestURI())) {
      throw new RequestRejectedException(
        'The path has a character that is not printable ASCII. No setter allows that: the client must percent-encode it.',
      );
    }
  }

  #compile(): RegExp {
    const entries = new Set([...this.encoded, ...this.decoded]);
    const literals = Array.from(entries, (entry) => entry.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    return new RegExp([NOT_PRINTABLE.source, DOT_SEGMENT.source, ...literals].join('|'));
  }
}

function reject(list: 'encoded' | 'decoded', entry: string | undefined): void {
  if (entry === undefined) return;
  const known = Object.entries<Rule>(RULES).find(([, rule]) => rule[list].includes(entry));
  const getter = list === 'encoded' ? 'getEncodedUrlBlocklist' : 'getDecodedUrlBlocklist';
  throw new RequestRejectedException(
    known
      ? `The path contains ${known[1].what}. To allow it, call ${known[0]}(true) on the StrictHttpFirewall.`
      : `The path contains ${JSON.stringify(entry)}, which the application added to the StrictHttpFirewall's ${getter}().`,
  );
}
