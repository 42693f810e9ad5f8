// What can be known of a matcher without a request. Whatever cannot be proved is taken as "may overlap, does not cover".
import { areEqual } from '../../../lang/internal/collections.js';
import type { Segment } from '../../../web/pattern/internal/segments.js';
import type { PathPattern } from '../../../web/pattern/PathPattern.js';
import { PathPatternParser } from '../../../web/pattern/PathPatternParser.js';
import { PathPatternRequestMatcher } from '../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { AnyRequestMatcher } from '../../web/util/matcher/AnyRequestMatcher.js';
import { DispatcherTypeRequestMatcher } from '../../web/util/matcher/DispatcherTypeRequestMatcher.js';
import { OrRequestMatcher } from '../../web/util/matcher/OrRequestMatcher.js';
import type { RequestMatcher } from '../../web/util/matcher/RequestMatcher.js';

export const ANY_SEGMENT = '*';
export const VARIABLE = '{}';

/** A segment, with a key that is its text without the names of its variables. */
export interface Step {
  readonly key: string;
  readonly segment: Segment;
  readonly last: boolean;
}

/** A path pattern in the form that comparisons need. */
export interface Paths {
  readonly pattern: PathPattern;
  /** Without the empty one before the first slash, and without the rest. */
  readonly steps: readonly Step[];
  readonly rest: 'leading' | 'trailing' | null;
}

/** One alternative of a matcher. Without `paths`, nothing is known of what it matches. */
export interface Reach {
  readonly matcher: RequestMatcher | null;
  readonly method: string | null;
  readonly paths: Paths | null;
}

/** An Ant matcher. */
interface Translatable {
  asPathPattern?(): { method: string | null; pattern: string } | null;
}

export function reachesOf(matcher: RequestMatcher | null): Reach[] {
  // A subclass may match in another way.
  if (matcher?.constructor === OrRequestMatcher) return (matcher as OrRequestMatcher).getMatchers().flatMap(reachesOf);
  if (matcher instanceof AnyRequestMatcher) return [{ matcher, method: null, paths: pathsOf('/**') }];
  const older = (matcher as Translatable | null)?.asPathPattern?.();
  if (older) return [{ matcher, method: older.method, paths: pathsOf(older.pattern) }];
  if (matcher?.constructor !== PathPatternRequestMatcher) return [{ matcher, method: null, paths: null }];
  const path = matcher as PathPatternRequestMatcher;
  return [{ matcher, method: path.getMethod(), paths: pathsOf(path.getPathPattern()) }];
}

export function pathsOf(given: PathPattern | string): Paths {
  const pattern = typeof given === 'string' ? PathPatternParser.defaultInstance.parse(given) : given;
  const rest = pattern.rest && (pattern.rest.leading ? 'leading' : 'trailing');
  const sources = pattern
    .getPatternString()
    .split('/')
    .slice(rest === 'leading' ? 2 : 1);
  const steps = pattern.segments.slice(1).map((segment, index, all) => ({
    key: (sources[index] as string).replace(/\{[\p{L}_$][\p{L}\p{N}_$-]*(?=[:}])/gu, '{'),
    segment,
    last: index === all.length - 1 && rest !== 'trailing',
  }));
  return { pattern, steps, rest };
}

export function takesEveryPath({ paths }: Reach): boolean {
  return paths?.rest === 'trailing' && paths.steps.length === 0;
}

/** Whether every request of `narrow` is certainly one of `wide`. */
export function covers(wide: Reach, narrow: Reach): boolean {
  if (wide.method !== null && wide.method !== narrow.method) return false;
  if (takesEveryPath(wide)) return true;
  if (!wide.paths || !narrow.paths) return areSame(wide.matcher, narrow.matcher);
  const [ours, theirs] = [wide.paths, narrow.paths];
  const surplus = theirs.steps.length - ours.steps.length;
  if ((theirs.rest !== null && theirs.rest !== ours.rest) || surplus < 0 || (ours.rest === null && surplus > 0)) return false;
  const offset = ours.rest === 'leading' ? surplus : 0;
  return ours.steps.every((step, index) => {
    const other = theirs.steps[index + offset] as Step;
    if (other.segment.literal !== null) return takes(step, other.segment.literal);
    if (takes(other, '') && !takes(step, '')) return false;
    if (step.key === ANY_SEGMENT || step.key === VARIABLE) return true;
    return step.key === other.key && (isCaseSensitive(theirs) || !isCaseSensitive(ours));
  });
}

/** False only when no request can be of both. */
export function mayOverlap(left: Reach, right: Reach): boolean {
  if (left.method !== null && right.method !== null && left.method !== right.method) return false;
  if (!left.paths || !right.paths) return true;
  const [short, long] = [left.paths, right.paths].sort((a, b) => a.steps.length - b.steps.length) as [Paths, Paths];
  if (short.rest !== null && long.rest !== null && short.rest !== long.rest) return true;
  const surplus = long.steps.length - short.steps.length;
  if (short.rest === null && surplus > 0) return false;
  const offset = short.rest === 'leading' ? surplus : 0;
  return short.steps.every((step, index) => {
    const other = long.steps[index + offset] as Step;
    if (other.segment.literal !== null) return takes(step, other.segment.literal);
    return step.segment.literal === null || takes(other, step.segment.literal);
  });
}

/** A path that the pattern matches, unless it constrains a variable. */
export function samplePathOf({ steps }: Paths): string {
  return `/${steps.map(({ key, segment }) => segment.literal ?? encodeURI(key.replace(/\{.*\}|[*?]/g, '1'))).join('/')}`;
}

function takes({ segment, last }: Step, text: string): boolean {
  return segment.matches(text, text, last, null);
}

function isCaseSensitive({ pattern }: Paths): boolean {
  return pattern.equals(PathPatternParser.defaultInstance.parse(pattern.getPatternString()));
}

function areSame(left: RequestMatcher | null, right: RequestMatcher | null): boolean {
  if (left === null || right === null) return false;
  const byText = left.constructor === DispatcherTypeRequestMatcher && right.constructor === DispatcherTypeRequestMatcher;
  return byText ? String(left) === String(right) : areEqual(left, right);
}
