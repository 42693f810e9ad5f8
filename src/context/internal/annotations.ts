// Decorators that record attributes, as Java's annotations do. Records hang on the decorated class: there is no registry.
import 'reflect-metadata';
import { Assert } from '../../lang/Assert.js';
import { isPlainObject, lineageOf } from '../../lang/internal/objects.js';
import type { Annotation, AnyDecorator } from '../core/annotation/Annotation.js';

/** Where a decorator stands. `target` is the class, or its prototype for an instance member. */
export interface Site {
  readonly target: object;
  readonly member?: string | symbol | undefined;
  readonly index?: number | undefined;
}

interface AnnotationOptions<A> {
  /** Its value may be a class, so that on a class it needs its parentheses. */
  readonly takesClasses?: boolean;
  /** Arguments are gathered into `value` as an array. */
  readonly many?: boolean;
  /** Runs at each use: apply other decorators here, through `decorateSite`. */
  readonly onUse?: (site: Site, attributes: A) => void;
}

type Uses = Map<object, object[]>;
interface MemberRecord {
  readonly own: Uses;
  readonly parameters: Uses[];
}

const records = new WeakMap<object, Map<string | symbol | undefined, MemberRecord>>();

/** Makes a decorator whose parentheses are optional, and which takes its attributes or only their `value`. */
export function defineAnnotation<A extends object = object, V = never>(
  name: string,
  options: AnnotationOptions<A> = {},
): Annotation<A, V> {
  const apply = (attributes: A, [target, member, third]: readonly unknown[]): void => {
    Assert.state(
      typeof member !== 'object',
      `@${name} was compiled as a standard decorator. Set "experimentalDecorators": true in tsconfig.json.`,
    );
    const site = { target, member, index: typeof third === 'number' ? third : undefined } as Site;
    record(site, annotation, attributes);
    options.onUse?.(site, attributes);
  };
  const annotation = (...given: unknown[]): unknown => {
    if (isBareUse(given, options.takesClasses === true)) return apply(attributesOf([], options) as A, given);
    Assert.isTrue(
      !given.includes(undefined) || (given.length === 1 && !options.takesClasses),
      `@${name} was given undefined. Check for a circular import.`,
    );
    const attributes = attributesOf(given, options) as A;
    return (...site: unknown[]) => apply(attributes, site);
  };
  return Object.defineProperty(annotation, 'name', { value: name }) as Annotation<A, V>;
}

/** Applies another decorator at the same place. */
export function decorateSite({ target, member, index }: Site, decorator: AnyDecorator): void {
  decorator(target, member, index);
}

function isBareUse([target, member, third]: readonly unknown[], takesClasses: boolean): boolean {
  if (typeof target !== 'function' && (typeof target !== 'object' || target === null)) return false;
  if (typeof member === 'string' || typeof member === 'symbol' || typeof third === 'number') return true;
  if (typeof member === 'object' && member !== null && 'addInitializer' in member) return true;
  return typeof target === 'function' && member === undefined && !takesClasses;
}

function attributesOf(given: readonly unknown[], { many }: { readonly many?: boolean }): object {
  const [first] = given;
  const attributes = isPlainObject(first) ? first : { ...(first !== undefined && { value: many ? given : first }) };
  return many ? { ...attributes, value: [attributes.value ?? []].flat(2) } : attributes;
}

function record({ target, member, index }: Site, annotation: object, attributes: object): void {
  const members = records.get(target) ?? new Map<string | symbol | undefined, MemberRecord>();
  const found = members.get(member) ?? { own: new Map<object, object[]>(), parameters: [] };
  records.set(target, members.set(member, found));
  const uses = index === undefined ? found.own : (found.parameters[index] ??= new Map<object, object[]>());
  // Decorators run from the bottom up.
  uses.set(annotation, [attributes, ...(uses.get(annotation) ?? [])]);
}

/** The attributes of each use at exactly this place, from the top down. */
export function usesAt<A extends object>({ target, member, index }: Site, annotation: Annotation<A>): readonly A[] {
  const found = records.get(target)?.get(member);
  return ((index === undefined ? found?.own : found?.parameters[index])?.get(annotation) ?? []) as A[];
}

export function annotationAt<A extends object>(site: Site, annotation: Annotation<A>): A | null {
  return usesAt(site, annotation)[0] ?? null;
}

/** The nearest use on the class or member, looking at superclasses too. */
export function findAnnotation<A extends object>(site: Site, annotation: Annotation<A>): A | null {
  for (const target of lineageOf(site.target)) {
    const found = annotationAt({ ...site, target }, annotation);
    if (found) return found;
  }
  return null;
}

/** The target's own members that carry any of our decorators, in the order of their declaration. */
export function annotatedMembers(target: object): (string | symbol)[] {
  return [...(records.get(target)?.keys() ?? [])].filter((member) => member !== undefined);
}

/** One more than the index of the last decorated parameter. */
export function annotatedParameterCount({ target, member }: Site): number {
  return records.get(target)?.get(member)?.parameters.length ?? 0;
}

export function describeSite({ target, member, index }: Site): string {
  const owner = (typeof target === 'function' ? target : target.constructor).name;
  const name = member === undefined ? owner : `${owner}.${String(member)}`;
  return index === undefined ? name : `parameter ${index + 1} of ${name}${member === undefined ? "'s constructor" : '()'}`;
}
