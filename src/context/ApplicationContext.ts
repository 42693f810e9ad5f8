import { Interface } from '../lang/internal/interfaces.js';
import { ApplicationEventPublisher } from './ApplicationEventPublisher.js';
import { MessageSource } from './MessageSource.js';
import { HierarchicalBeanFactory } from './beans/factory/HierarchicalBeanFactory.js';
import { ListableBeanFactory } from './beans/factory/ListableBeanFactory.js';
import type { AutowireCapableBeanFactory } from './beans/factory/config/AutowireCapableBeanFactory.js';
import { EnvironmentCapable } from './core/env/EnvironmentCapable.js';
import { ResourceLoader } from './core/io/ResourceLoader.js';

/** An application's beans, properties, messages, resources and events. */
@Interface({
  extends: [EnvironmentCapable, HierarchicalBeanFactory, MessageSource, ApplicationEventPublisher, ResourceLoader],
  methods: ['getBean', 'getEnvironment', 'publishEvent'],
})
export abstract class ApplicationContext extends ListableBeanFactory {
  abstract getId(): string;
  abstract getDisplayName(): string;

  /** When the refresh began, in milliseconds since 1970. */
  abstract getStartupDate(): number;

  abstract getParent(): ApplicationContext | null;
  abstract getAutowireCapableBeanFactory(): AutowireCapableBeanFactory;
}
export interface ApplicationContext
  extends
    ListableBeanFactory,
    EnvironmentCapable,
    HierarchicalBeanFactory,
    MessageSource,
    ApplicationEventPublisher,
    ResourceLoader {}
