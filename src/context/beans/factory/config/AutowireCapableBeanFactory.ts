import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Class } from '../../../../lang/Class.js';
import { Interface } from '../../../../lang/internal/interfaces.js';
import { BeanFactory } from '../BeanFactory.js';

/**
 * Treats objects that were made elsewhere as beans. These methods return at once: when a callback gives a promise,
 * the refresh that is under way waits for it, and fails if it fails.
 */
@Interface({ methods: ['autowireBean', 'initializeBean'] })
export abstract class AutowireCapableBeanFactory extends BeanFactory {
  /** Constructs, injects and initialises an instance, without registering it. */
  abstract createBean<T>(type: Class<T>): T;

  /** Fills the `@Autowired` and `@Value` members. */
  abstract autowireBean(bean: object): void;

  /** Runs the Aware callbacks, post-processors and init methods. Use the result, which may be a replacement. */
  abstract initializeBean<T extends object>(bean: T, beanName: string): T;

  /** Runs `@PreDestroy` methods and DisposableBean's. A failure is logged. */
  abstract destroyBean(bean: object): Awaitable<void>;
}
