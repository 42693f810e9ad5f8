// What the security decorators record, and which record applies to a method.
import { Assert } from '../../../../lang/Assert.js';
import type { Class } from '../../../../lang/Class.js';
import { parentsOf } from '../../../../lang/internal/interfaces.js';
import { lineageOf } from '../../../../lang/internal/objects.js';
import type { Expression } from '../../../expression/internal/Expression.js';
import type { MethodAuthorizationDeniedHandler } from '../MethodAuthorizationDeniedHandler.js';
import { supertypesOf } from '../../../../lang/internal/interfaces.js';

/** One use of a decorator. Rules of one kind replace each other; those of different kinds add up. */
export type Rule = { readonly decorator: string } & (
  | { readonly kind: 'PreAuthorize' | 'PostAuthorize' | 'PostFilter'; readonly expression: Expression }
  | { readonly kind: 'PreFilter'; readonly expression: Expression; readonly filterTarget: string }
  | { readonly kind: 'Secured'; readonly authorities: readonly string[] }
  | { readonly kind: 'Jsr250'; readonly roles: readonly string[] | 'all' | 'none' }
  | { readonly kind: 'HandleAuthorizationDenied'; readonly handlerClass: Class<MethodAuthorizationDeniedHandler> }
);

export type MethodName = string | symbol;

/** From the outermost check to the innermost, as Spring orders its interceptors. */
const KINDS = [
  'PreFilter',
  'PreAuthorize',
  'Secured',
  'Jsr250',
  'PostAuthorize',
  'PostFilter',
  'HandleAuthorizationDenied',
] as const;

/** Spring's proxies answer these themselves. */
const NEVER_SECURED = new Set<MethodName>(['constructor', 'equals', 'hashCode']);

const recorded = new WeakMap<object, Map<MethodName | undefined, Rule[]>>();

/** A method of a bean, with the rules that apply to it, outermost first. */
export interface SecuredMethod {
  readonly beanName: string;
  readonly type: Class;
  readonly declaringClass: Class;
  readonly name: MethodName;
  readonly rules: readonly Rule[];
}

export const describeMethod = (type: Class, name: MethodName): string => `${type.name}.${String(name)}()`;

/** Without a member, the rule is the class's. */
export function recordRule(type: Class, member: MethodName | undefined, rule: Rule): void {
  const members = recorded.get(type) ?? new Map<MethodName | undefined, Rule[]>();
  const rules = members.get(member) ?? [];
  const rival = rules.find(({ kind }) => kind === rule.kind);
  Assert.state(
    rival === undefined,
    `${member === undefined ? type.name : describeMethod(type, member)} has both @${rule.decorator} and @${rival?.decorator}, ` +
      'but only one of them could apply. Combine them into one rule.',
  );
  recorded.set(type, members.set(member, [...rules, rule]));
}

export const hasRules = (type: Class): boolean => [...supertypesOf(type)].some((each) => recorded.has(each));

export function ownMethodNames(prototype: object): MethodName[] {
  return Reflect.ownKeys(prototype).filter(
    (name) => !NEVER_SECURED.has(name) && typeof Object.getOwnPropertyDescriptor(prototype, name)?.value === 'function',
  );
}

/** Every method of the type, inherited ones included. */
export function securedMethodsOf(type: Class, beanName: string): SecuredMethod[] {
  const methods = new Map<MethodName, SecuredMethod>();
  for (const prototype of lineageOf(type.prototype as object)) {
    const declaringClass = prototype.constructor;
    for (const name of ownMethodNames(prototype).filter((each) => !methods.has(each))) {
      const rules = KINDS.flatMap((kind) => ruleFor(type, declaringClass, name, kind) ?? []);
      methods.set(name, { beanName, type, declaringClass, name, rules });
    }
  }
  return [...methods.values()];
}

/** The method's own rule or that of one it overrides; otherwise that of the class that declares it, or of an ancestor. */
function ruleFor(type: Class, declaringClass: Class, name: MethodName, kind: Rule['kind']): Rule | undefined {
  const onMethod = nearest(type, name, kind);
  const [rule, rival] = onMethod.length > 0 ? onMethod : nearest(declaringClass, undefined, kind);
  Assert.state(
    rival === undefined,
    () =>
      `${describeMethod(type, name)} inherits @${rule?.decorator} from two types. Put the one that applies on the method itself.`,
  );
  return rule;
}

function nearest(type: Class, member: MethodName | undefined, kind: Rule['kind']): Rule[] {
  const own = recorded
    .get(type)
    ?.get(member)
    ?.find((rule) => rule.kind === kind);
  return own ? [own] : [...new Set(parentsOf(type).flatMap((parent) => nearest(parent, member, kind)))];
}
