import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { describeType, isInstance } from '../../../lang/internal/interfaces.js';
import { HttpSessionAttributeListener } from '../../../servlet/http/HttpSessionAttributeListener.js';
import { HttpSessionIdListener } from '../../../servlet/http/HttpSessionIdListener.js';
import { HttpSessionListener } from '../../../servlet/http/HttpSessionListener.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { ServletContextAttributeListener } from '../../../servlet/ServletContextAttributeListener.js';
import { ServletContextListener } from '../../../servlet/ServletContextListener.js';
import { ServletRequestAttributeListener } from '../../../servlet/ServletRequestAttributeListener.js';
import { ServletRequestListener } from '../../../servlet/ServletRequestListener.js';
import { RegistrationBean } from './RegistrationBean.js';

/** Registers a listener of the ServletContext, its requests or its sessions. */
export class ServletListenerRegistrationBean<T extends object = object> extends RegistrationBean {
  #listener: T | null;

  constructor(listener?: T) {
    super();
    this.#listener = listener === undefined ? null : supported(listener);
  }

  setListener(listener: T): void {
    this.#listener = supported(listener);
  }

  getListener(): T | null {
    return this.#listener;
  }

  protected getDescription(): string {
    return `listener ${describeType(this.#listener)}`;
  }

  protected register(_description: string, servletContext: ServletContext): void {
    Assert.state(this.#listener !== null, 'A ServletListenerRegistrationBean has no listener. Call setListener().');
    servletContext.addListener(this.#listener);
  }

  static isSupportedType(listener: object): boolean {
    return [...ServletListenerRegistrationBean.getSupportedTypes()].some((type) => isInstance(type, listener));
  }

  static getSupportedTypes(): Set<Class> {
    return new Set<Class>([
      ServletContextAttributeListener,
      ServletRequestListener,
      ServletRequestAttributeListener,
      HttpSessionAttributeListener,
      HttpSessionIdListener,
      HttpSessionListener,
      ServletContextListener,
    ]);
  }
}

function supported<T extends object>(listener: T): T {
  Assert.isTrue(
    ServletListenerRegistrationBean.isSupportedType(listener),
    () => `${describeType(listener)} is no servlet listener. If it has attribute methods, say which kind it is with @Implements.`,
  );
  return listener;
}
