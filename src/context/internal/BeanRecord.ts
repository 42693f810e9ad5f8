import type { Class } from '../../lang/Class.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { uncapitalised } from '../../lang/internal/capitalised.js';
import { isAssignable, isInstance } from '../../lang/internal/interfaces.js';
import { classOf } from '../../lang/internal/objects.js';
import { FactoryBean } from '../beans/factory/FactoryBean.js';
import type { BeanDefinition } from '../beans/factory/config/BeanDefinition.js';
import { Ordered } from '../core/Ordered.js';
import type { Annotation } from '../core/annotation/Annotation.js';
import { Order } from '../core/annotation/Order.js';
import type { Creation } from './Creation.js';
import { findAnnotation } from './annotations.js';
import { statedOrderOf } from './order.js';

export type BeanMethod = (this: unknown, ...args: unknown[]) => unknown;

let sequence = 0;

/** A definition as one factory holds it, with its singleton once that exists. */
export class BeanRecord {
  position = sequence++;
  created = false;
  instance: unknown = null;
  /** What a FactoryBean made, if that is shared. */
  product: { readonly value: unknown } | null = null;
  /** The making of that product, while it is under way. */
  production: Creation | null = null;
  creation: Creation | null = null;
  /** The creation that this bean turned out to need, when it was tried just to learn its type. */
  blockedBy: Creation | null = null;

  constructor(
    readonly name: string,
    readonly definition: BeanDefinition,
  ) {}

  get declaredType(): Class | null {
    return this.definition.getBeanClass();
  }

  get isFactory(): boolean {
    if (this.definition.external) return false;
    return this.created ? isInstance(FactoryBean, this.instance) : isAssignable(FactoryBean, this.declaredType ?? Object);
  }

  /** Whether only the instance can tell what a `@Bean` method or a recipe makes. */
  get isUntyped(): boolean {
    return (this.definition.method ?? this.definition.recipe) !== null && this.declaredType === null;
  }

  /** The most exact type that is known. */
  get type(): Class | null {
    if (this.isFactory) return this.created ? (this.instance as FactoryBean).getObjectType() : null;
    return this.created && this.instance !== null ? classOf(this.instance) : this.declaredType;
  }

  matches(wanted: Class): boolean {
    if (wanted === Object) return true;
    if (this.isFactory) return isAssignable(wanted, this.type ?? Object);
    return isAssignable(wanted, this.declaredType ?? Object) || isInstance(wanted, this.instance);
  }

  /** The decorator on the `@Bean` method, or else on the class. */
  annotation<A extends object>(annotation: Annotation<A>): A | null {
    const { method } = this.definition;
    const types = [this.type, this.declaredType].filter((type) => type !== null);
    const sites = [...(method ? [method.site] : []), ...types.map((target) => ({ target }))];
    return sites.map((site) => findAnnotation(site, annotation)).find((found) => found !== null) ?? null;
  }

  /** `@Order` on the `@Bean` method wins over what the bean says of itself. */
  orderOf(bean: unknown): number {
    const { method } = this.definition;
    const stated = method && findAnnotation(method.site, Order);
    return (stated ? stated.value : (statedOrderOf(bean) ?? statedOrderOf(this.declaredType))) ?? Ordered.LOWEST_PRECEDENCE;
  }
}

export const sharesProduct = (factory: FactoryBean): boolean =>
  requireSync(factory.isSingleton?.(), factory, 'isSingleton') !== false;

export function defaultBeanName(type: Class): string {
  const { name } = type;
  return /^\p{Lu}{2}/u.test(name) ? name : uncapitalised(name);
}
