import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import { BeanFactoryUtils } from '../../../../context/beans/factory/BeanFactoryUtils.js';
import { AnnotationAwareOrderComparator } from '../../../../context/core/annotation/AnnotationAwareOrderComparator.js';
import type { Class } from '../../../../lang/Class.js';
import type { Supplier } from '../../../../lang/Functions.js';
import { isAssignable } from '../../../../lang/internal/interfaces.js';
import type { ControllerAdviceOptions } from '../../../bind/annotation/ControllerAdvice.js';
import { ADVICE } from '../../../bind/annotation/internal/marks.js';
import { listOf } from '../../../method/internal/annotations.js';

/** Gives the bean when it is first needed, so that finding handlers creates no controller. */
export function beanSupplier(context: ApplicationContext, name: string): Supplier<object> {
  let singleton: object | undefined;
  return () => {
    if (singleton) return singleton;
    const bean = context.getBean(name) as object;
    if (context.isSingleton(name)) singleton = bean;
    return bean;
  };
}

export interface Advice {
  readonly type: Class;
  readonly bean: Supplier<object>;
  /** The controller is null for a request that has none. */
  serves(controller: Class | null): boolean;
}

/** The `@ControllerAdvice` beans of the context and its ancestors, in the order of their registration. */
export function adviceIn(context: ApplicationContext): Advice[] {
  return BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, Object).flatMap((name) => {
    const type = context.getType(name, false);
    const options = type && ADVICE.onClass(type);
    return options ? [{ type, bean: beanSupplier(context, name), serves: selectorOf(options) }] : [];
  });
}

function selectorOf({ assignableTypes }: ControllerAdviceOptions): Advice['serves'] {
  const types = listOf(assignableTypes);
  return (controller) => types.length === 0 || (controller !== null && types.some((type) => isAssignable(type, controller)));
}

/** By `@Order` or `getOrder()`, which creates the beans. */
export function inOrder(advice: readonly Advice[]): Advice[] {
  const byBean = new Map(advice.map((each) => [each.bean(), each]));
  const beans = [...byBean.keys()];
  AnnotationAwareOrderComparator.sort(beans);
  return beans.map((bean) => byBean.get(bean) as Advice);
}
