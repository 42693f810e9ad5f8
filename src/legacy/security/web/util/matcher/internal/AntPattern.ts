import { IllegalArgumentException } from '../../../../../../lang/Exceptions.js';
import { toError } from '../../../../../../lang/internal/causesOf.js';
import { type Segment, segmentOf, type Token, type Variables } from '../../../../../../web/pattern/internal/segments.js';

const ANY_DEPTH = null;
const WILDCARD = /\*|\{((?:\\[{}]|\{[^{}]+\}|[^{}])+?)\}/g;

/**
 * An Ant path pattern: `?` is one character, `*` any part of a segment, `**` any number of segments, and `{name}` or
 * `{name:regex}` a variable. Each run between two `**` is placed once, so the time is linear in the path.
 */
export class AntPattern {
  readonly #text: string;
  /** The runs of segments that `**` separates. */
  readonly #runs: Segment[][] = [[]];
  /** Whether it ends in a lone `*`, which also fits the nothing after a trailing slash. */
  readonly #endsInStar: boolean;

  constructor(text: string, caseSensitive = true) {
    this.#text = text;
    const pieces = piecesOf(text);
    for (const piece of pieces) {
      const segment = piece === '**' ? ANY_DEPTH : compile(piece, text, caseSensitive);
      if (segment === ANY_DEPTH) this.#runs.push([]);
      else this.#runs.at(-1)?.push(segment);
    }
    this.#endsInStar = pieces.at(-1) === '*';
  }

  /** Puts what it captures into `variables`, which mean something only after a match. */
  matches(path: string, variables: Variables | null = null): boolean {
    if (path.startsWith('/') !== this.#text.startsWith('/')) return false;
    const pieces = piecesOf(path);
    const head = this.#runs[0] as Segment[];
    if (this.#runs.length === 1) {
      if (pieces.length === head.length)
        return path.endsWith('/') === this.#text.endsWith('/') && fits(head, pieces, 0, variables);
      return (
        this.#endsInStar &&
        path.endsWith('/') &&
        pieces.length === head.length - 1 &&
        fits(head.slice(0, -1), pieces, 0, variables)
      );
    }
    const tail = this.#runs.at(-1) as Segment[];
    const end = pieces.length - tail.length;
    if (end < head.length || !fits(head, pieces, 0, variables) || !fits(tail, pieces, end, variables)) return false;
    let at = head.length;
    for (const run of this.#runs.slice(1, -1)) {
      while (at + run.length <= end && !fits(run, pieces, at, variables)) at++;
      at += run.length;
      if (at > end) return false;
    }
    return true;
  }
}

const piecesOf = (path: string): string[] => path.split('/').filter((piece) => piece !== '');

function fits(run: readonly Segment[], pieces: readonly string[], from: number, variables: Variables | null): boolean {
  return run.every((segment, index) => {
    const piece = pieces[from + index] as string;
    return segment.matches(piece, piece, false, variables);
  });
}

function compile(piece: string, pattern: string, caseSensitive: boolean): Segment {
  const tokens: Token[] = [];
  let end = 0;
  for (const { 0: whole, 1: variable, index } of piece.matchAll(WILDCARD)) {
    if (index > end) tokens.push({ kind: 'text', text: piece.slice(end, index) });
    tokens.push(variable === undefined ? { kind: 'star' } : variableToken(variable));
    end = index + whole.length;
  }
  if (end < piece.length) tokens.push({ kind: 'text', text: piece.slice(end) });
  try {
    return segmentOf(piece, tokens, caseSensitive);
  } catch (failure) {
    throw new IllegalArgumentException(`Cannot use the Ant pattern ${pattern}: ${toError(failure).message}`, failure);
  }
}

function variableToken(variable: string): Token {
  const colon = variable.indexOf(':');
  if (colon < 0) return { kind: 'variable', name: variable, constraint: null };
  // Ant patterns may group with plain parentheses, which must not capture here.
  const constraint = variable
    .slice(colon + 1)
    .replace(/\\.|\[(?:\\.|[^\]\\])*\]|\((?!\?)/g, (token) => (token === '(' ? '(?:' : token));
  return { kind: 'variable', name: variable.slice(0, colon), constraint };
}
