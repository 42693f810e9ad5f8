import { Assert } from '../../lang/Assert.js';
import { isInstance } from '../../lang/internal/interfaces.js';
import { ApplicationContext } from '../ApplicationContext.js';
import { ApplicationContextAware } from '../ApplicationContextAware.js';
import { ApplicationEventPublisher } from '../ApplicationEventPublisher.js';
import { ApplicationEventPublisherAware } from '../ApplicationEventPublisherAware.js';
import type { ConfigurableApplicationContext } from '../ConfigurableApplicationContext.js';
import { EnvironmentAware } from '../EnvironmentAware.js';
import { MessageSourceAware } from '../MessageSourceAware.js';
import { ResourceLoaderAware } from '../ResourceLoaderAware.js';
import { BeanWrapperImpl } from '../beans/BeanWrapperImpl.js';
import { BeanFactory } from '../beans/factory/BeanFactory.js';
import { BeanDefinitionRegistry } from '../beans/factory/support/BeanDefinitionRegistry.js';
import { Resource } from '../core/io/Resource.js';
import { ResourceEditor } from '../core/io/ResourceEditor.js';
import { ResourceLoader } from '../core/io/ResourceLoader.js';
import type { Beans } from './Beans.js';
import { convertValue } from './conversion.js';
import { wait } from './steps.js';

/** Gives a context's beans what they are Aware of, its placeholders and its resources. */
export function connect(beans: Beans, context: ConfigurableApplicationContext): void {
  for (const type of [ResourceLoader, ApplicationEventPublisher, ApplicationContext])
    beans.resolver.resolvable.set(type, context);
  beans.resolver.resolvable.set(BeanFactory, beans.factory).set(BeanDefinitionRegistry, beans.factory);
  beans.resolver.resolveText = (text, type) => {
    Assert.isTrue(
      !text.trimStart().startsWith('#{'),
      '@Value takes ${...} placeholders, but no #{...} expressions. Inject the bean instead.',
    );
    const environment = context.getEnvironment();
    // An indexed list has no text of its own.
    const key = type === Array || Array.isArray(type) ? /^\$\{([^${}:]+)(?::[^${}]*)?\}$/.exec(text)?.[1] : undefined;
    const list = key === undefined ? null : environment.getProperty(key, type);
    return list ?? convertValue(environment.resolveRequiredPlaceholders(text), type, context);
  };
  beans.wrap = (bean) => {
    const wrapper = new BeanWrapperImpl(bean);
    wrapper.useConfigValueEditors();
    wrapper.registerCustomEditor(Resource, new ResourceEditor(context, context.getEnvironment()));
    return wrapper;
  };
  beans.creator.makeAware = function* (bean) {
    if (isInstance(EnvironmentAware, bean)) yield* wait(bean.setEnvironment(context.getEnvironment()));
    if (isInstance(ResourceLoaderAware, bean)) yield* wait(bean.setResourceLoader(context));
    if (isInstance(ApplicationEventPublisherAware, bean)) yield* wait(bean.setApplicationEventPublisher(context));
    if (isInstance(MessageSourceAware, bean)) yield* wait(bean.setMessageSource(context));
    if (isInstance(ApplicationContextAware, bean)) yield* wait(bean.setApplicationContext(context));
  };
}
