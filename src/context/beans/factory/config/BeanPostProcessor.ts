import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Interface } from '../../../../lang/internal/interfaces.js';

/** Sees each bean before and after its init methods, and may replace it. Returning null keeps the bean and skips later processors. */
@Interface({ anyOf: ['postProcessBeforeInitialization', 'postProcessAfterInitialization'], byShape: true })
export abstract class BeanPostProcessor {
  postProcessBeforeInitialization?(bean: object, beanName: string): Awaitable<object | null>;
  postProcessAfterInitialization?(bean: object, beanName: string): Awaitable<object | null>;
}
