// Turns decorated classes and methods into bean definitions.
import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import type { Supplier } from '../../lang/Functions.js';
import { describeType } from '../../lang/internal/interfaces.js';
import { lineageOf } from '../../lang/internal/objects.js';
import { Bean } from '../annotation/Bean.js';
import { DependsOn } from '../annotation/DependsOn.js';
import { Lazy } from '../annotation/Lazy.js';
import { Primary } from '../annotation/Primary.js';
import { Scope } from '../annotation/Scope.js';
import { BeanDefinitionStoreException } from '../beans/factory/BeanExceptions.js';
import { BeanDefinition } from '../beans/factory/config/BeanDefinition.js';
import { Component } from '../stereotype/Component.js';
import { defaultBeanName } from './BeanRecord.js';
import { type Site, annotatedMembers, annotationAt, describeSite, usesAt } from './annotations.js';
import { emitted, methodAt, resolveReference } from './injectionPoints.js';

export function componentName(type: Class): string {
  return usesAt({ target: type }, Component).find(({ value }) => value)?.value ?? defaultBeanName(type);
}

export function componentDefinition(type: Class, supplier: Supplier<unknown> | null = null): BeanDefinition {
  Assert.isTrue(typeof type === 'function', `Expected a class, but got ${describeType(type)}. Check for a circular import.`);
  return decorated(new BeanDefinition(type, supplier), { target: type });
}

function decorated(definition: BeanDefinition, site: Site): BeanDefinition {
  const scope = annotationAt(site, Scope);
  const lazy = annotationAt(site, Lazy);
  definition.setScope(scope?.value ?? scope?.scopeName ?? BeanDefinition.SCOPE_SINGLETON);
  definition.setLazyInit(lazy !== null && lazy.value !== false);
  definition.setPrimary(annotationAt(site, Primary) !== null);
  definition.setDependsOn(...(annotationAt(site, DependsOn)?.value ?? []));
  definition.setResourceDescription(site.member === undefined ? `class ${describeSite(site)}` : `${describeSite(site)}()`);
  return definition;
}

/** A class's `@Bean` methods and then those that it inherits. For one that is overridden, the lowest that is marked counts. */
export function beanMethodsOf(type: Class): Site[] {
  const found: Site[] = [];
  const seen = { static: new Set<string | symbol>(), instance: new Set<string | symbol>() };
  for (const each of lineageOf(type) as Class<object>[]) {
    for (const [target, names] of [
      [each, seen.static],
      [each.prototype, seen.instance],
    ] as const) {
      for (const member of annotatedMembers(target)) {
        if (names.has(member) || !annotationAt({ target, member }, Bean)) continue;
        names.add(member);
        found.push({ target, member });
      }
    }
  }
  return found;
}

/** The name, and then the aliases. */
export function beanNamesOf(site: Site): string[] {
  const { name, value } = annotationAt(site, Bean) ?? {};
  const names = [name ?? [], value ?? []].flat();
  return names.length > 0 ? names : [String(site.member)];
}

export function beanTypeOf(site: Site): Class | null {
  const stated = annotationAt(site, Bean)?.type;
  const declared = emitted('design:returntype', site);
  if (stated) return resolveReference(stated);
  return typeof declared === 'function' && declared !== Promise && declared !== Object ? declared : null;
}

export function beanMethodDefinition(site: Site, owner: string, ownerType: Class): BeanDefinition {
  const options = annotationAt(site, Bean) ?? {};
  const isStatic = typeof site.target === 'function';
  const invoke = (isStatic ? [site.target] : lineageOf(ownerType.prototype as object))
    .map((target) => methodAt({ ...site, target }))
    .find((method) => method !== undefined);
  if (!invoke) throw new BeanDefinitionStoreException(`@Bean belongs on a method, which ${describeSite(site)} is not`);
  const definition = decorated(new BeanDefinition(beanTypeOf(site)), site);
  definition.method = { site, owner: isStatic ? null : owner, invoke };
  const lazyOwner = annotationAt({ target: ownerType }, Lazy);
  if (lazyOwner && !annotationAt(site, Lazy)) definition.setLazyInit(lazyOwner.value !== false);
  definition.setInitMethodName(options.initMethod ?? null);
  definition.setDestroyMethodName(options.destroyMethod ?? null);
  definition.setAutowireCandidate(options.autowireCandidate ?? true);
  return definition;
}
