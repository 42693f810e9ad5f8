// Reads what constructors, methods and fields ask for, from decorators and the compiler's metadata.
import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import { lineageOf } from '../../lang/internal/objects.js';
import { Bean } from '../annotation/Bean.js';
import { Lazy } from '../annotation/Lazy.js';
import { ObjectProvider } from '../beans/factory/ObjectProvider.js';
import { Autowired } from '../beans/factory/annotation/Autowired.js';
import type { Dependency, DependencyOptions, TypeReference } from '../beans/factory/annotation/Dependency.js';
import { Qualifier } from '../beans/factory/annotation/Qualifier.js';
import { Value } from '../beans/factory/annotation/Value.js';
import type { Annotation } from '../core/annotation/Annotation.js';
import type { TargetType } from '../core/convert/TargetType.js';
import { Component } from '../stereotype/Component.js';
import type { BeanMethod, BeanRecord } from './BeanRecord.js';
import { type Site, annotatedMembers, annotatedParameterCount, annotationAt, describeSite } from './annotations.js';

export interface InjectionPoint {
  readonly kind: 'one' | 'list' | 'set' | 'map' | 'provider' | 'value';
  readonly type: Class;
  /** Null for a lookup by hand. */
  readonly site: Site | null;
  readonly required: boolean;
  /** Whether a collection may be empty. */
  readonly mayBeEmpty?: boolean;
  /** Whether the parameter has a default value. */
  readonly hasDefault?: boolean;
  readonly lazy?: boolean;
  /** The bean that keeps this point, as a provider or a lazy proxy, to resolve it later. */
  readonly holder?: { readonly name: string; readonly record: BeanRecord | null };
  readonly qualifier?: string | symbol | undefined;
  readonly value?: { readonly text: string; readonly type: TargetType };
}

/** A field, which has one point, or a method. */
export interface InjectedMember {
  readonly member: string | symbol;
  readonly isMethod: boolean;
  /** Whether it is left alone when a dependency is absent. */
  readonly isSkippable: boolean;
  readonly points: readonly InjectionPoint[];
}

const CONTAINERS = new Map<unknown, InjectionPoint['kind']>([
  [Array, 'list'],
  [Set, 'set'],
  [Map, 'map'],
  [ObjectProvider, 'provider'],
]);
const injectedMembers = new WeakMap<object, readonly InjectedMember[]>();

export function resolveReference(reference: TypeReference): Class {
  return 'prototype' in reference ? reference : (reference as () => Class)();
}

/** What the compiler recorded, under a key such as `design:type`. */
export function emitted(key: string, { target, member }: Site): unknown {
  return member === undefined ? Reflect.getOwnMetadata(key, target) : Reflect.getOwnMetadata(key, target, member);
}

function optionsOf(dependency: Dependency | undefined): DependencyOptions {
  if (typeof dependency === 'function') return { type: dependency };
  return Array.isArray(dependency) ? { listOf: dependency[0] as TypeReference } : ((dependency ?? {}) as DependencyOptions);
}

function pointAt(
  site: Site,
  declared: Class | undefined,
  given: DependencyOptions,
  sites: readonly Site[] = [site],
): InjectionPoint {
  const read = <A extends object>(annotation: Annotation<A>): A | undefined =>
    sites.map((each) => annotationAt(each, annotation)).find((found) => found !== null);
  const options = { ...given, ...read(Autowired) };
  const { listOf, mapOf, providerOf } = options;
  const reference = listOf ?? mapOf ?? providerOf ?? options.type;
  const stated = reference && resolveReference(reference);
  const text = read(Value)?.value ?? options.value;
  if (text !== undefined) {
    const type = read(Value)?.type ?? (stated && (listOf || declared === Array) ? ([stated] as const) : (stated ?? declared));
    Assert.state(type !== undefined, () => `${unknownType(site)} State it: @Value({ value: '${text}', type: String }).`);
    return { kind: 'value', type: Object, site, required: true, value: { text, type } };
  }
  const qualifier = read(Qualifier)?.value ?? options.qualifier;
  const lazy = read(Lazy) !== undefined && read(Lazy)?.value !== false;
  const common = { site, qualifier, lazy, required: options.required ?? true };
  if (listOf ?? mapOf ?? providerOf) {
    const kind = mapOf ? 'map' : providerOf ? 'provider' : declared === Set ? 'set' : 'list';
    return { ...common, kind, type: stated ?? Object };
  }
  if (stated) return { ...common, kind: (stated !== declared && CONTAINERS.get(declared)) || 'one', type: stated };
  if (qualifier !== undefined && declared !== ObjectProvider) return { ...common, kind: 'one', type: declared ?? Object };
  Assert.state(
    !CONTAINERS.has(declared),
    () =>
      `The element type of ${describeSite(site)} leaves no trace at run time. State it with @Autowired({ listOf: X }), ` +
      'mapOf or providerOf.',
  );
  Assert.state(
    declared !== undefined && declared !== Object && declared !== Function,
    () =>
      `${unknownType(site)} State it with @Autowired({ type: X }), or list the types as { parameters: [X] } in the decorator.`,
  );
  return { ...common, kind: 'one', type: declared };
}

function unknownType(site: Site): string {
  return (
    `The type of ${describeSite(site)} is unknown: either the compiler emits no decorator metadata (tsx, esbuild and plain ` +
    'JavaScript do not; tsc needs "emitDecoratorMetadata"), or it is a union, a TypeScript interface or a type-only import.'
  );
}

/** The parameters of a constructor or method that has `arity` of them before the first with a default value. */
function parameterPoints(site: Site, arity: number, stated?: readonly Dependency[], mayBeEmpty = true): InjectionPoint[] {
  const declared = (emitted('design:paramtypes', site) ?? []) as (Class | undefined)[];
  const length = Math.max(stated?.length ?? Math.max(declared.length, arity), annotatedParameterCount(site));
  return Array.from({ length }, (_, index) => {
    const point = pointAt({ ...site, index }, declared[index], optionsOf(stated?.[index]));
    const hasDefault = index >= arity && index < declared.length && !stated;
    return { ...point, mayBeEmpty, hasDefault, required: point.required && !hasDefault };
  });
}

export function constructorPoints(type: Class): InjectionPoint[] {
  for (const target of lineageOf(type) as Class[]) {
    const site = { target };
    const stated = (annotationAt(site, Autowired) ?? annotationAt(site, Component))?.parameters;
    const hasOwn = target.length > 0 || emitted('design:paramtypes', site) !== undefined || annotatedParameterCount(site) > 0;
    if (!stated && !hasOwn && !/\bconstructor\s*\(/.test(Function.prototype.toString.call(target))) continue;
    // An inherited constructor that was not written for injection stands for Java's implicit one without arguments.
    const isInjected =
      target === type || annotatedParameterCount(site) > 0 || annotationAt(site, Component) || annotationAt(site, Autowired);
    return isInjected ? parameterPoints(site, target.length, stated) : [];
  }
  return [];
}

export function methodAt({ target, member }: Site): BeanMethod | undefined {
  const value: unknown = Object.getOwnPropertyDescriptor(target, member ?? '')?.value;
  return typeof value === 'function' ? (value as BeanMethod) : undefined;
}

export function beanMethodPoints(site: Site): InjectionPoint[] {
  return parameterPoints(site, methodAt(site)?.length ?? 0, annotationAt(site, Bean)?.parameters);
}

/** Superclasses first, and within a class fields before methods. */
export function membersToInject(type: Class): readonly InjectedMember[] {
  let members = injectedMembers.get(type);
  if (!members) {
    const byName = new Map<string | symbol, InjectedMember>();
    for (const target of lineageOf(type.prototype as object).reverse()) {
      const own = annotatedMembers(target).flatMap((member) => injectedMember({ target, member }));
      for (const each of own.sort((left, right) => Number(left.isMethod) - Number(right.isMethod))) byName.set(each.member, each);
    }
    injectedMembers.set(type, (members = [...byName.values()]));
  }
  return members;
}

function injectedMember(site: Site & { member: string | symbol }): InjectedMember[] {
  const autowired = annotationAt(site, Autowired);
  if ((!autowired && !annotationAt(site, Value)) || annotationAt(site, Bean)) return [];
  const { member } = site;
  const method = methodAt(site);
  if (!method)
    return [
      {
        member,
        isMethod: false,
        isSkippable: true,
        points: [pointAt(site, emitted('design:type', site) as Class | undefined, {})],
      },
    ];
  const isSkippable = autowired?.required === false;
  if (method.length === 1) {
    // The decorators of a setter describe its parameter.
    const first = { ...site, index: 0 };
    const declared = (emitted('design:paramtypes', site) as Class[] | undefined)?.[0];
    return [
      {
        member,
        isMethod: true,
        isSkippable,
        points: [pointAt(first, declared, optionsOf(autowired?.parameters?.[0]), [first, site])],
      },
    ];
  }
  const points = parameterPoints(site, method.length, autowired?.parameters, false);
  return [
    {
      member,
      isMethod: true,
      isSkippable,
      points: isSkippable ? points.map((each) => ({ ...each, required: false })) : points,
    },
  ];
}

/** The names of the methods that carry the decorator, those of superclasses first. */
export function methodsWith(type: Class, annotation: Annotation): (string | symbol)[] {
  const lineage = lineageOf(type.prototype as object).reverse();
  return [
    ...new Set(
      lineage.flatMap((target) => annotatedMembers(target).filter((member) => annotationAt({ target, member }, annotation))),
    ),
  ];
}
