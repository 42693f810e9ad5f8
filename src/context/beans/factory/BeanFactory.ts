import type { Class } from '../../../lang/Class.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { ObjectProvider } from './ObjectProvider.js';

/** Gives beans by name or type, looking in its parent for those that it lacks. */
@Interface({ methods: ['getBean', 'containsBean'] })
export abstract class BeanFactory {
  static readonly FACTORY_BEAN_PREFIX: string = '&';

  abstract getBean<T>(name: string, requiredType: Class<T>): T;
  /** Arguments, if any, replace those that the bean's constructor or method would be injected with. */
  abstract getBean(name: string, ...args: unknown[]): unknown;
  abstract getBean<T>(requiredType: Class<T>, ...args: unknown[]): T;

  /** Like `getBean`, but waits for a lazy or prototype bean whose creation is asynchronous. */
  abstract getBeanAsync<T>(name: string, requiredType: Class<T>): Promise<T>;
  abstract getBeanAsync(name: string): Promise<unknown>;
  abstract getBeanAsync<T>(requiredType: Class<T>): Promise<T>;

  abstract getBeanProvider<T>(requiredType: Class<T>): ObjectProvider<T>;
  abstract containsBean(name: string): boolean;
  abstract isSingleton(name: string): boolean;
  abstract isPrototype(name: string): boolean;
  abstract isTypeMatch(name: string, type: Class): boolean;

  /** The class of the bean once it exists, and until then its declared type; null when that is unknown. */
  abstract getType(name: string, allowFactoryBeanInit?: boolean): Class | null;

  abstract getAliases(name: string): string[];
}
