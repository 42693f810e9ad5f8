import { PatternParseException } from '../PatternParseException.js';
import { segmentOf, type Segment, type Token } from './segments.js';

/** A `**` or `{*name}`, which stands for any number of segments. */
export interface Rest {
  readonly leading: boolean;
  readonly name: string | null;
}

export interface ParsedPattern {
  /** Without the rest. A pattern that starts with a slash has an empty first one. */
  readonly segments: readonly Segment[];
  readonly rest: Rest | null;
  readonly variableNames: readonly string[];
}

const NAME = /^[\p{L}_$][\p{L}\p{N}_$-]*$/u;

export function parsePattern(pattern: string, caseSensitive: boolean): ParsedPattern {
  try {
    return assemble(split(pattern), caseSensitive);
  } catch (failure) {
    throw failure instanceof SyntaxError ? new PatternParseException(pattern, failure.message) : failure;
  }
}

interface Piece {
  source: string;
  readonly tokens: Token[];
}

function assemble(pieces: readonly Piece[], caseSensitive: boolean): ParsedPattern {
  const segments: Segment[] = [];
  const variableNames: string[] = [];
  let rest: Rest | null = null;
  for (const [index, { source, tokens }] of pieces.entries()) {
    const names = tokens.flatMap((token) => (token.kind === 'variable' ? [token.name] : []));
    const capturesRest = names.some((name) => name.startsWith('*'));
    if (capturesRest && source !== `{${names[0]}}`) throw new SyntaxError('{*name} must be a whole segment, with no expression');
    for (const name of names.map((each) => (capturesRest ? each.slice(1) : each))) {
      if (!NAME.test(name)) throw new SyntaxError(`"${name}" cannot be the name of a variable`);
      if (variableNames.includes(name)) throw new SyntaxError(`it has two variables named "${name}"`);
      variableNames.push(name);
    }
    if (capturesRest || (source === '**' && index > 0)) {
      const leading = index < pieces.length - 1;
      if (rest || (leading && (index !== 1 || pieces[0]?.source !== ''))) {
        throw new SyntaxError('** and {*name} may appear once, as the first or the last segment');
      }
      rest = { leading, name: capturesRest ? (variableNames.at(-1) as string) : null };
    } else segments.push(segmentOf(source, tokens, caseSensitive));
  }
  return { segments, rest, variableNames };
}

function split(pattern: string): Piece[] {
  const pieces: Piece[] = [{ source: '', tokens: [] }];
  for (let start = 0, end; start < pattern.length; start = end) {
    const piece = pieces.at(-1) as Piece;
    const character = pattern[start];
    end = start + 1;
    if (character === '/') {
      pieces.push({ source: '', tokens: [] });
      continue;
    }
    if (character === '}') throw new SyntaxError('a "}" has no "{"');
    if (character === '*') piece.tokens.push({ kind: 'star' });
    else if (character === '{') {
      if (piece.tokens.at(-1)?.kind === 'variable') throw new SyntaxError('two variables need some text between them');
      end = endOfVariable(pattern, start);
      piece.tokens.push(variableOf(pattern.slice(start + 1, end - 1)));
    } else {
      while (end < pattern.length && !'/{}*'.includes(pattern.charAt(end))) end++;
      piece.tokens.push({ kind: 'text', text: pattern.slice(start, end) });
    }
    piece.source += pattern.slice(start, end);
  }
  return pieces;
}

function endOfVariable(pattern: string, start: number): number {
  for (let index = start, depth = 0; index < pattern.length && pattern[index] !== '/'; index++) {
    if (pattern[index] === '\\') index++;
    else if (pattern[index] === '{') depth++;
    else if (pattern[index] === '}' && --depth === 0) return index + 1;
  }
  throw new SyntaxError('a "{" is not closed within its segment');
}

function variableOf(content: string): Token {
  const colon = content.indexOf(':');
  if (colon < 0) return { kind: 'variable', name: content, constraint: null };
  if (colon === content.length - 1) throw new SyntaxError('a ":" in a variable must be followed by a regular expression');
  return { kind: 'variable', name: content.slice(0, colon), constraint: content.slice(colon + 1) };
}
