import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import { callMethod, classOf } from '../../lang/internal/objects.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { describeType, isAssignable, isInstance } from '../../lang/internal/interfaces.js';
import { PostConstruct } from '../annotation/PostConstruct.js';
import { PreDestroy } from '../annotation/PreDestroy.js';
import { DisposableBean } from '../beans/factory/DisposableBean.js';
import { InitializingBean } from '../beans/factory/InitializingBean.js';
import type { BeanDefinition } from '../beans/factory/config/BeanDefinition.js';
import { methodsWith } from './injectionPoints.js';
import { type Steps, wait } from './steps.js';

const logger = LogFactory.getLog('vernal.context.beans.factory');

type MethodName = string | symbol;

const hasMethod = (bean: unknown, name: MethodName): boolean => typeof (bean as Record<MethodName, unknown>)[name] === 'function';

function named(bean: unknown, name: string | null | undefined, role: string): string[] {
  if (!name) return [];
  Assert.state(hasMethod(bean, name), () => `${describeType(bean)} has no ${name}(), which is named as its ${role}`);
  return [name];
}

/** In Spring's order, and each once. */
export function initMethodsOf(bean: unknown, type: Class, definition: BeanDefinition | null): MethodName[] {
  const standard = isInstance(InitializingBean, bean) ? ['afterPropertiesSet'] : [];
  return [
    ...new Set([...methodsWith(type, PostConstruct), ...standard, ...named(bean, definition?.getInitMethodName(), 'initMethod')]),
  ];
}

export function destroyMethodsOf(bean: unknown, definition: BeanDefinition | null): MethodName[] {
  const stated = definition?.getDestroyMethodName() ?? null;
  const isDisposable =
    isInstance(DisposableBean, bean) || (definition?.method && isAssignable(DisposableBean, definition.getBeanClass() ?? Object));
  const infers = stated === null && !isDisposable && definition?.method;
  const inferred = infers ? ['close', 'shutdown'].filter((name) => hasMethod(bean, name)).slice(0, 1) : [];
  const annotated = methodsWith(classOf(bean), PreDestroy).reverse();
  return [...new Set([...annotated, ...(isDisposable ? ['destroy'] : []), ...named(bean, stated, 'destroyMethod'), ...inferred])];
}

/** A failure is logged, so that the other beans are still destroyed. */
export function* destroyWith(bean: unknown, name: string, methods: readonly MethodName[]): Steps {
  for (const method of methods) {
    try {
      yield* wait(callMethod(bean, method));
    } catch (failure) {
      logger.warn(`${String(method)}() of bean '${name}' failed`, failure);
    }
  }
}
