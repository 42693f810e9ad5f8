import type { Lambda } from '../lang/Functions.js';
import { Interface } from '../lang/internal/interfaces.js';
import { ApplicationContext } from './ApplicationContext.js';
import type { ApplicationEvent } from './ApplicationEvent.js';
import type { ApplicationListener } from './ApplicationListener.js';
import type { BeanFactoryPostProcessor } from './beans/factory/config/BeanFactoryPostProcessor.js';
import type { ConfigurableListableBeanFactory } from './beans/factory/config/ConfigurableListableBeanFactory.js';
import type { ConfigurableEnvironment } from './core/env/ConfigurableEnvironment.js';

/** A context as its owner sees it: one to set up, refresh and close. */
@Interface({ methods: ['getBean', 'refresh', 'close'] })
export abstract class ConfigurableApplicationContext extends ApplicationContext {
  abstract setId(id: string): void;
  abstract setParent(parent: ApplicationContext | null): void;
  abstract setEnvironment(environment: ConfigurableEnvironment): void;
  abstract override getEnvironment(): ConfigurableEnvironment;
  abstract getBeanFactory(): ConfigurableListableBeanFactory;
  abstract addBeanFactoryPostProcessor(processor: Lambda<BeanFactoryPostProcessor, 'postProcessBeanFactory'>): void;
  abstract addApplicationListener<E extends ApplicationEvent>(listener: ApplicationListener<E> | ((event: E) => unknown)): void;
  abstract removeApplicationListener(listener: object): void;

  /** Creates the singletons; once only. Unless a bean gives a promise, that is done before this returns. */
  abstract refresh(): Promise<void>;

  /** Destroys the singletons, last first. */
  abstract close(): Promise<void>;

  /** True from the start of the refresh until the context fails or is closed. */
  abstract isActive(): boolean;

  abstract isClosed(): boolean;
}
