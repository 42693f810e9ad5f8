export type Variables = Map<string, string>;

/** One slash-delimited piece of a pattern. */
export interface Segment {
  /** The text that it must equal, if it is that simple. */
  readonly literal: string | null;
  /** Lower is more specific. */
  readonly score: number;
  /** Its length, with a variable counted short. */
  readonly length: number;
  matches(value: string, raw: string, last: boolean, variables: Variables | null): boolean;
}

/** A piece of a segment: text with `?`, a `*`, or a variable. */
export type Token =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'star' }
  | { readonly kind: 'variable'; readonly name: string; readonly constraint: string | null };

const VARIABLE_SCORE = 1;
const WILDCARD_SCORE = 100;

export function segmentOf(source: string, tokens: readonly Token[], caseSensitive: boolean): Segment {
  const [only] = tokens;
  if (!only) return { literal: '', score: 0, length: 0, matches: (_value, raw) => raw === '' };
  if (tokens.length === 1) {
    if (only.kind === 'star')
      return { literal: null, score: WILDCARD_SCORE, length: 1, matches: (value, _raw, last) => last || value !== '' };
    if (only.kind === 'variable') return variableSegment(only.name, only.constraint, caseSensitive);
    if (caseSensitive && !source.includes('?'))
      return { literal: source, score: 0, length: source.length, matches: (value) => value === source };
  }
  return mixedSegment(source, tokens, caseSensitive);
}

/** Unicode mode where the expression allows it; it refuses escapes, such as `\-`, that are common in Java. */
function compile(source: string, flags: string): RegExp {
  try {
    return new RegExp(source, `${flags}u`);
  } catch (failure) {
    if (/\\[pPAZzQ]/.test(source)) throw failure;
    return new RegExp(source, flags);
  }
}

function requireNoGroups(constraint: string): string {
  if (compile(`${constraint}|`, '').exec('')?.length === 1) return constraint;
  throw new SyntaxError("a variable's expression cannot capture; write (?:...) instead of (...)");
}

function variableSegment(name: string, constraint: string | null, caseSensitive: boolean): Segment {
  const expression = constraint === null ? null : compile(`^(?:${requireNoGroups(constraint)})$`, caseSensitive ? 's' : 'si');
  return {
    literal: null,
    score: VARIABLE_SCORE,
    length: 1,
    matches(value, _raw, _last, variables) {
      if (value === '' || expression?.test(value) === false) return false;
      variables?.set(name, value);
      return true;
    },
  };
}

/** A run of fixed text and constrained variables, and the name of the open variable before it, if one is. */
interface Run {
  readonly gapName: string | null;
  source: string;
  readonly names: string[];
}

/**
 * One expression with several `.*` would backtrack in polynomial time. Instead each run between the open gaps is put as far right as
 * it fits, the last first, which captures what greedy matching would and tries each position once.
 */
function mixedSegment(source: string, tokens: readonly Token[], caseSensitive: boolean): Segment {
  const runs: Run[] = [{ gapName: null, source: '', names: [] }];
  let [score, length, captures, previous] = [0, source.length, false, ''];
  for (const token of tokens) {
    const run = runs.at(-1) as Run;
    if (token.kind === 'text') run.source += token.text.replace(/[\\^$.*+()[\]{}|]/g, '\\$&').replaceAll('?', '.');
    else if (token.kind === 'star') {
      if (!previous.endsWith('.')) score += WILDCARD_SCORE;
      runs.push({ gapName: null, source: '', names: [] });
    } else {
      score += VARIABLE_SCORE;
      length -= token.name.length + 1;
      captures = true;
      if (token.constraint === null) runs.push({ gapName: token.name, source: '', names: [] });
      else {
        run.source += `(${requireNoGroups(token.constraint)})`;
        run.names.push(token.name);
      }
    }
    previous = token.kind === 'text' ? token.text : '';
  }
  const expressions = runs.map((run, index) =>
    compile(index === runs.length - 1 ? `${run.source}$` : run.source, caseSensitive ? 'sy' : 'siy'),
  );
  return {
    literal: null,
    score,
    length,
    matches(value, raw, last, variables) {
      if (last ? captures && value === '' : raw === '') return false;
      const found = place(expressions, value);
      if (found && variables) capture(runs, found, value, variables);
      return found !== null;
    },
  };
}

function place(expressions: readonly RegExp[], value: string): RegExpExecArray[] | null {
  const found: RegExpExecArray[] = [];
  let before = value;
  for (let index = expressions.length - 1; index >= 0; index--) {
    const expression = expressions[index] as RegExp;
    let match: RegExpExecArray | null = null;
    for (let start = index === 0 ? 0 : before.length; start >= 0 && !match; start--) {
      expression.lastIndex = start;
      match = expression.exec(before);
    }
    if (!match) return null;
    found.unshift(match);
    before = before.slice(0, match.index);
  }
  return found;
}

function capture(runs: readonly Run[], found: readonly RegExpExecArray[], value: string, variables: Variables): void {
  let end = 0;
  runs.forEach(({ gapName, names }, index) => {
    const match = found[index] as RegExpExecArray;
    if (gapName !== null) variables.set(gapName, value.slice(end, match.index));
    names.forEach((name, group) => variables.set(name, match[group + 1] ?? ''));
    end = match.index + match[0].length;
  });
}
