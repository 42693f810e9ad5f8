import { IllegalArgumentException } from '../../../../../lang/Exceptions.js';
import { toError } from '../../../../../lang/internal/causesOf.js';

const POSIX: Readonly<Record<string, string>> = {
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  Lower: 'a-z',
  Upper: 'A-Z',
  XDigit: '0-9a-fA-F',
};
const ANCHORS: Readonly<Record<string, string>> = { '\\A': '^', '\\z': '$', '\\Z': '$' };
const TOKEN = /\\Q.*?(?:\\E|$)|\\[pP]\{\w+\}|\\.|&&|./gs;

const literal = (text: string): string => text.replace(/[ -/:-@[-`{-~]/g, (sign) => `\\x${sign.charCodeAt(0).toString(16)}`);

/** Rewrites the Java forms that JavaScript would read otherwise, or refuses them. */
function translate(pattern: string): string {
  let inClass = false;
  return pattern.replace(TOKEN, (token) => {
    if (inClass && (token === '[' || token === '&&')) throw new SyntaxError('nested and intersected classes are not supported');
    if (token === ']' && !inClass) return '\\]';
    if (token === '[' || token === ']') inClass = token === '[';
    if (token.startsWith('\\Q')) return literal(token.slice(2).replace(/\\E$/, ''));
    if (/^\\[^a-zA-Z0-9]$/.test(token)) return literal(token.slice(1));
    const posix = Object.hasOwn(POSIX, token.slice(3, -1)) ? POSIX[token.slice(3, -1)] : undefined;
    if (posix === undefined) return ANCHORS[token] ?? token;
    if (token[1] === 'p') return inClass ? posix : `[${posix}]`;
    if (inClass) throw new SyntaxError(`${token} is not supported within a class`);
    return `[^${posix}]`;
  });
}

/** Compiles a pattern, in Java's syntax if it is text, so that it must match the whole input and its dot matches line breaks. */
export function wholeMatch(pattern: string | RegExp, ignoreCase: boolean): RegExp {
  if (pattern instanceof RegExp) {
    return new RegExp(
      `^(?:${pattern.source})$`,
      `s${ignoreCase || pattern.ignoreCase ? 'i' : ''}${pattern.flags.replace(/[^uv]/g, '')}`,
    );
  }
  const [prefix = '', inline = ''] = /^\(\?([is]+)\)/.exec(pattern) ?? [];
  try {
    // Compiled alone and strictly first: an unknown escape or a stray parenthesis is then an error.
    const { source } = new RegExp(translate(pattern.slice(prefix.length)), 'su');
    if (!ignoreCase && !inline.includes('i')) return new RegExp(`^(?:${source})$`, 'su');
    // With "u", the Kelvin sign would pass for "k".
    return new RegExp(`^(?:${source})$`, /\\[pPu]\{/.test(source) ? 'sui' : 'si');
  } catch (failure) {
    throw new IllegalArgumentException(`Cannot use the regular expression ${pattern}: ${toError(failure).message}`, failure);
  }
}
