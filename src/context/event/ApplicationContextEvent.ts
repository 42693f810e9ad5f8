import type { ApplicationContext } from '../ApplicationContext.js';
import { ApplicationEvent } from '../ApplicationEvent.js';

/** An event in the life of a context. */
export abstract class ApplicationContextEvent extends ApplicationEvent {
  readonly #context: ApplicationContext;

  constructor(source: ApplicationContext) {
    super(source);
    this.#context = source;
  }

  override getSource(): ApplicationContext {
    return this.#context;
  }

  getApplicationContext(): ApplicationContext {
    return this.#context;
  }
}
