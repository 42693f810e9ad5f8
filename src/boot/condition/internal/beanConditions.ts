import type { ConditionContext } from '../../../context/annotation/Condition.js';
import { Conditional } from '../../../context/annotation/Conditional.js';
import { ConfigurationCondition } from '../../../context/annotation/ConfigurationCondition.js';
import { BeanFactoryUtils } from '../../../context/beans/factory/BeanFactoryUtils.js';
import type { Annotation } from '../../../context/core/annotation/Annotation.js';
import type { AnnotatedTypeMetadata } from '../../../context/core/type/AnnotatedTypeMetadata.js';
import { MethodMetadata } from '../../../context/core/type/MethodMetadata.js';
import { decorateSite, defineAnnotation, describeSite, type Site } from '../../../context/internal/annotations.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import type { BeanConditionOptions } from '../ConditionalOnBean.js';

class OnBeanCondition extends ConfigurationCondition {
  readonly #site: Site;
  readonly #wanted: BeanConditionOptions;
  readonly #present: boolean;

  constructor(site: Site, wanted: BeanConditionOptions, present: boolean) {
    super();
    this.#site = site;
    this.#wanted = wanted;
    this.#present = present;
  }

  getConfigurationPhase(): ConfigurationCondition.ConfigurationPhase {
    return ConfigurationCondition.ConfigurationPhase.REGISTER_BEAN;
  }

  matches(context: ConditionContext, metadata: AnnotatedTypeMetadata): boolean {
    const factory = context.getBeanFactory();
    const names = [this.#wanted.name ?? []].flat();
    const types = [this.#wanted.value ?? []].flat();
    if (names.length + types.length === 0) types.push(this.#beanType(metadata));
    return [
      ...names.map((name) => factory.containsBean(name)),
      ...types.map((type) => BeanFactoryUtils.beanNamesForTypeIncludingAncestors(factory, type, true, false).length > 0),
    ].every((found) => found === this.#present);
  }

  #beanType(metadata: AnnotatedTypeMetadata): Class {
    const type = metadata instanceof MethodMetadata ? metadata.getReturnType() : null;
    Assert.state(type !== null, () => `The bean condition on ${describeSite(this.#site)} needs a type or a name`);
    return type;
  }
}

export function defineBeanCondition(name: string, present: boolean): Annotation<BeanConditionOptions, Class | readonly Class[]> {
  return defineAnnotation<BeanConditionOptions, Class | readonly Class[]>(name, {
    many: true,
    takesClasses: true,
    onUse: (site, wanted) => decorateSite(site, Conditional(new OnBeanCondition(site, wanted, present))),
  });
}
