import type { Awaitable } from '../../lang/Awaitable.js';
import type { Steps } from './steps.js';

/** What a recipe may do while its bean is being made. */
export interface Making {
  /** Gives the bean for a RuntimeBeanReference or an inner BeanDefinition. */
  resolve(value: unknown): Steps<unknown>;
  /** Runs code that may look beans up, and waits for its result. */
  call<T>(work: () => Awaitable<T>): Steps<T>;
}

/** Takes over two steps in the making of a bean, for definitions that are read from a file. */
export interface Recipe {
  readonly create?: ((making: Making) => Steps<unknown>) | undefined;
  readonly populate?: (bean: object, making: Making) => Steps;
}
