import { IllegalArgumentException } from '../../lang/Exceptions.js';
import { PathContainer } from './PathContainer.js';
import { parsePattern, type Rest } from './internal/parsePattern.js';
import type { Segment, Variables } from './internal/segments.js';

const containerOf = (path: PathContainer | string): PathContainer =>
  typeof path === 'string' ? PathContainer.parsePath(path) : path;

function join(left: string, right: string): string {
  const slashes = Number(left.endsWith('/')) + Number(right.startsWith('/'));
  return slashes === 0 ? `${left}/${right}` : left + right.slice(slashes - 1);
}

/**
 * A parsed path pattern, from PathPatternParser. `?` is one character, `*` any number within a segment, `{name}` and `{name:regex}`
 * capture, and `**` or `{*name}` stand for any number of segments at the start or the end. A trailing slash counts.
 */
export class PathPattern {
  /** Sorts the most specific first. */
  static readonly SPECIFICITY_COMPARATOR = (left: PathPattern, right: PathPattern): number => left.compareTo(right);

  /** @internal The fixed part. */
  readonly segments: readonly Segment[];
  /** @internal */
  readonly rest: Rest | null;
  /** @internal */
  readonly variableNames: readonly string[];
  readonly #text: string;
  readonly #caseSensitive: boolean;
  readonly #score: number;
  readonly #length: number;

  /** @internal */
  constructor(text: string, caseSensitive: boolean) {
    const { segments, rest, variableNames } = parsePattern(text, caseSensitive);
    this.segments = segments;
    this.rest = rest;
    this.variableNames = variableNames;
    this.#text = text;
    this.#caseSensitive = caseSensitive;
    this.#score = segments.reduce((sum, { score }) => sum + score, 0);
    this.#length = segments.reduce((sum, { length }) => sum + length + 1, rest ? 0 : -1);
  }

  getPatternString(): string {
    return this.#text;
  }

  /** Whether it can match more than one path. */
  hasPatternSyntax(): boolean {
    return this.#score > 0 || this.rest !== null || /[?*]/.test(this.#text);
  }

  /** A string is taken as a raw path. */
  matches(path: PathContainer | string): boolean {
    return this.#match(containerOf(path), null);
  }

  /** The decoded variables, or null when the path does not match. */
  matchAndExtract(path: PathContainer | string): PathPattern.PathMatchInfo | null {
    const variables: Variables = new Map();
    return this.#match(containerOf(path), variables) ? { getUriVariables: () => variables } : null;
  }

  /** The path from the first segment that is not literal, without outer or doubled slashes: `a/b` for `/docs/**` and `/docs/a/b`. */
  extractPathWithinPattern(path: PathContainer | string): PathContainer {
    const open = this.rest?.leading ? 0 : this.segments.findIndex(({ literal }) => literal === null);
    const start = open >= 0 ? open : this.rest ? this.segments.length : Infinity;
    return PathContainer.parsePath(containerOf(path).rawSegments.slice(start).filter(Boolean).join('/'));
  }

  /** Joins a controller's pattern with that of one of its methods. */
  combine(other: PathPattern): PathPattern {
    const [left, right] = [this.#text, other.#text];
    if (left === '' || right === '') return left === '' ? other : this;
    const captures = this.variableNames.length > 0;
    if (left !== right && !captures && this.matches(right.replaceAll('%', '%25'))) return other;
    if (left.endsWith('/*')) return this.#parse(join(left.slice(0, -2), right));
    if (captures || !left.includes('*.')) return this.#parse(join(left, right));
    const dot = right.includes('.') ? right.indexOf('.') : right.length;
    const extensions = [left.slice(left.indexOf('*.') + 1), right.slice(dot)].filter((each) => each !== '' && each !== '.*');
    if (extensions.length === 2) throw new IllegalArgumentException(`"${left}" and "${right}" ask for two extensions at once`);
    return this.#parse(right.slice(0, dot) + (extensions[0] ?? right.slice(dot)));
  }

  /** Negative when this one is the more specific: no catch-all, then fewer wildcards and variables, then longer. */
  compareTo(other: PathPattern): number {
    const longer = other.#length - this.#length;
    const catchAll = Number(this.rest !== null) - Number(other.rest !== null);
    return catchAll || (this.rest ? longer : 0) || this.#score - other.#score || longer;
  }

  equals(other: unknown): boolean {
    return other instanceof PathPattern && other.#text === this.#text && other.#caseSensitive === this.#caseSensitive;
  }

  toString(): string {
    return this.#text;
  }

  #parse(text: string): PathPattern {
    return new PathPattern(text, this.#caseSensitive);
  }

  #match({ segments: values, rawSegments }: PathContainer, variables: Variables | null): boolean {
    const { segments, rest } = this;
    const surplus = values.length - segments.length;
    if (rest ? surplus < 0 : surplus !== 0) return false;
    if (values.length === 1 && rawSegments[0] === '' && segments[0]?.literal === null) return false;
    for (let index = 0; index < segments.length; index++) {
      const at = rest?.leading && index > 0 ? index + surplus : index;
      const last = index === segments.length - 1 && (rest === null || rest.leading);
      if (!(segments[index] as Segment).matches(values[at] as string, rawSegments[at] as string, last, variables)) return false;
    }
    if (variables && rest?.name) {
      const start = rest.leading ? 1 : segments.length;
      variables.set(rest.name, ['', ...values.slice(start, start + surplus)].join('/'));
    }
    return true;
  }
}

export declare namespace PathPattern {
  /** What a match captured. */
  interface PathMatchInfo {
    getUriVariables(): Map<string, string>;
  }
}
