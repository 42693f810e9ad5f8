import { ParseException } from '../ExpressionExceptions.js';

export interface Token {
  readonly kind: 'number' | 'string' | 'name' | 'symbol' | 'end';
  /** For a string, its content. */
  readonly text: string;
  readonly at: number;
}

const MAX_LENGTH = 10_000;
const PATTERNS: readonly (readonly [Token['kind'] | 'space', RegExp])[] = [
  ['space', /\s+/y],
  ['number', /0[xX][\da-fA-F]+[lL]?|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?[lLfFdD]?/y],
  ['string', /'(?:[^']|'')*'(?!')|"(?:[^"]|"")*"(?!")/y],
  ['symbol', /[?^$!]\[|\?\.|\?:|&&|\|\||[=!<>]=|[-+*/%^<>!?:.,()[\]{}#@]/y],
  ['name', /[\p{L}_$][\p{L}\p{N}_$]*/uy],
];

export function tokenize(source: string): Token[] {
  if (source.length > MAX_LENGTH) {
    throw new ParseException(`${source.slice(0, 40)}...`, MAX_LENGTH, `An expression may have ${MAX_LENGTH} characters at most`);
  }
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    const [kind, text] = readAt(source, at);
    const quote = text.charAt(0);
    if (kind === 'string') tokens.push({ kind, text: text.slice(1, -1).replaceAll(quote + quote, quote), at });
    else if (kind !== 'space') tokens.push({ kind, text, at });
    at += text.length;
  }
  return [...tokens, { kind: 'end', text: '', at: source.length }];
}

function readAt(source: string, at: number): [Token['kind'] | 'space', string] {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) return [kind, match[0]];
  }
  const character = source.charAt(at);
  if (`'"`.includes(character)) throw new ParseException(source, at, 'This text has no closing quote');
  if (character === '=') throw new ParseException(source, at, 'An expression cannot assign; compare with ==');
  throw new ParseException(source, at, `Unexpected character "${character}"`);
}
