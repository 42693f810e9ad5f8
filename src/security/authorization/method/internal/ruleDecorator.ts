import { BeanInitializationException } from '../../../../context/beans/factory/BeanExceptions.js';
import type { Annotation, AnyDecorator } from '../../../../context/core/annotation/Annotation.js';
import type { BeanRecord } from '../../../../context/internal/BeanRecord.js';
import type { Beans } from '../../../../context/internal/Beans.js';
import { describeSite } from '../../../../context/internal/annotations.js';
import { addBeanCheck } from '../../../../context/internal/beanChecks.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Class } from '../../../../lang/Class.js';
import { isPlainObject } from '../../../../lang/internal/objects.js';
import { Expression } from '../../../expression/internal/Expression.js';
import { gateFor, type Method } from './guards.js';
import { describeMethod, type MethodName, ownMethodNames, recordRule, type Rule, securedMethodsOf } from './rules.js';

/** The name of the bean that enforces the rules of its context. */
export const ENFORCER_BEAN = 'vernal.security.methodSecurity';

/** The decorator that puts the rule on a class or a method. A place where it could not be enforced is an error. */
export function ruleDecorator(rule: Rule): AnyDecorator {
  return (target, member, given) => {
    Assert.state(
      typeof member !== 'object',
      `@${rule.decorator} was compiled as a standard decorator. Set "experimentalDecorators": true in tsconfig.json.`,
    );
    const type = typeof target === 'function' ? target : target.constructor;
    const refusal = (cause: string) => (): string =>
      `@${rule.decorator} on ${describeSite({ target, member })} cannot be enforced: ${cause}.`;
    Assert.state(typeof given !== 'number', refusal('it stands on a parameter. Move it to the method'));
    if (member === undefined) {
      for (const name of ownMethodNames(type.prototype as object)) gate(type, name);
    } else {
      const descriptor = (given ?? Object.getOwnPropertyDescriptor(target, member)) as PropertyDescriptor | undefined;
      Assert.state(target !== type, refusal('a static member belongs to no bean. Make it an instance method'));
      Assert.state(typeof descriptor?.value === 'function', refusal('it is a field or an accessor. Make it a method'));
      Assert.state(ownMethodNames(target).includes(member), refusal('that method is never checked. Rename it'));
      gate(type, member, descriptor);
    }
    recordRule(type, member, rule);
    addBeanCheck(type, requireEnforcer);
  };
}

/** The descriptor is changed in place, so that this also works inside a user's decorator that drops our result. */
function gate(type: Class, name: MethodName, descriptor: PropertyDescriptor = {}): void {
  const prototype = type.prototype as object;
  descriptor.value = gateFor(type, name, (descriptor.value ?? Reflect.get(prototype, name)) as Method);
  Object.defineProperty(prototype, name, descriptor);
}

function requireEnforcer({ name, type }: BeanRecord, beans: Beans): void {
  if (beans.registry.find(ENFORCER_BEAN)) return;
  const method = securedMethodsOf(type ?? Object, name).find(({ rules }) => rules.length > 0);
  throw new BeanInitializationException(
    `${method ? describeMethod(method.type, method.name) : type?.name} of bean '${name}' has ` +
      `${method ? `@${method.rules[0]?.decorator}` : 'a security decorator'}, but nothing enforces it. ` +
      'Add @EnableMethodSecurity to a configuration of the same context.',
  );
}

/** The expression of a decorator that was given it alone, or as `value`. Throws ParseException for a mistake. */
export function expressionOf(decorator: string, given: string | { value: string }): Expression {
  const text: unknown = isPlainObject(given) ? given.value : given;
  Assert.isTrue(typeof text === 'string' && text.trim() !== '', `@${decorator} needs an expression, such as "hasRole('USER')"`);
  return new Expression(text);
}

type Names = readonly (string | readonly string[] | { value: string | readonly string[] })[];

export function namesOf(decorator: string, given: Names): string[] {
  const names: unknown[] = given.flatMap((each) => (isPlainObject(each) ? each.value : each));
  Assert.isTrue(
    names.length > 0 && names.every((name) => typeof name === 'string' && name !== ''),
    `@${decorator} needs one or more names, each of them text`,
  );
  return names as string[];
}

/** A decorator with no attributes, whose parentheses are optional. */
export function markerDecorator(rule: Rule): Annotation {
  const decorate = ruleDecorator(rule);
  return ((...site: Parameters<AnyDecorator> | []) => (site.length === 0 ? decorate : decorate(...site))) as Annotation;
}
