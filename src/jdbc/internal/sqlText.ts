import { Assert } from '../../lang/Assert.js';

// Just enough of PostgreSQL's lexical rules to tell code from quoted text and comments.
// A full SQL parser would refuse JDBC's "?".

export interface Piece {
  readonly kind: 'code' | 'quoted' | 'comment' | 'unclosed';
  readonly text: string;
}

const DOLLAR_TAG = /\$(?:[\p{L}_][\p{L}\p{N}_]{0,62})?\$/uy;
const WORD_PART = /[\p{L}\p{N}_$]/u;

export function requireSql(sql: string): string {
  Assert.hasText(sql, 'The SQL must not be empty');
  return sql;
}

/** The text in pieces, which joined give it back. */
export function* piecesOf(sql: string): Generator<Piece> {
  let codeStart = 0;
  for (let at = 0; at < sql.length;) {
    const end = endOfSpecial(sql, at);
    if (end === at) {
      at++;
      continue;
    }
    if (at > codeStart) yield { kind: 'code', text: sql.slice(codeStart, at) };
    const kind = end < 0 ? 'unclosed' : sql[at] === '-' || sql[at] === '/' ? 'comment' : 'quoted';
    codeStart = end < 0 ? sql.length : end;
    yield { kind, text: sql.slice(at, codeStart) };
    at = codeStart;
  }
  if (codeStart < sql.length) yield { kind: 'code', text: sql.slice(codeStart) };
}

/** The end of the quoted text or comment that starts here: `at` if none does, and -1 if it never ends. */
function endOfSpecial(sql: string, at: number): number {
  switch (sql[at]) {
    case "'":
      return endOfQuote(sql, at, /^[eE]$/.test(sql.charAt(at - 1)) && !WORD_PART.test(sql.charAt(at - 2)));
    case '"':
      return endOfQuote(sql, at, false);
    case '-':
      return sql[at + 1] === '-' ? endOfLine(sql, at) : at;
    case '/':
      return sql[at + 1] === '*' ? endOfComment(sql, at) : at;
    case '$':
      return WORD_PART.test(sql.charAt(at - 1)) ? at : endOfDollarQuote(sql, at);
    default:
      return at;
  }
}

function endOfQuote(sql: string, start: number, backslashes: boolean): number {
  for (let at = start + 1; at < sql.length; at++) {
    if (backslashes && sql[at] === '\\') at++;
    else if (sql[at] === sql[start] && sql[++at] !== sql[start]) return at;
  }
  return -1;
}

function endOfLine(sql: string, start: number): number {
  let at = start;
  while (at < sql.length && sql[at] !== '\n' && sql[at] !== '\r') at++;
  return at;
}

function endOfComment(sql: string, start: number): number {
  for (let at = start, depth = 0; at < sql.length;) {
    const step = sql.startsWith('/*', at) ? 1 : sql.startsWith('*/', at) ? -1 : 0;
    at += step === 0 ? 1 : 2;
    if ((depth += step) === 0) return at;
  }
  return -1;
}

function endOfDollarQuote(sql: string, start: number): number {
  DOLLAR_TAG.lastIndex = start;
  const tag = DOLLAR_TAG.exec(sql)?.[0];
  if (!tag) return start;
  const closing = sql.indexOf(tag, start + tag.length);
  return closing < 0 ? -1 : closing + tag.length;
}

/** Turns each `?` into `$1`, `$2` and so on, and `??` into `?`. The spaces keep `limit?` and `?and` apart from their words. */
export function numberPlaceholders(sql: string): { text: string; count: number } {
  let count = 0;
  let text = '';
  for (const piece of piecesOf(sql)) {
    text += piece.kind === 'code' ? piece.text.replace(/\?\??/g, (mark) => (mark === '?' ? ` $${++count} ` : '?')) : piece.text;
  }
  return { text, count };
}
