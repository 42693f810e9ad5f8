import { BeanNameAware } from '../../../context/beans/factory/BeanNameAware.js';
import { defaultBeanName } from '../../../context/internal/BeanRecord.js';
import { Assert } from '../../../lang/Assert.js';
import { IllegalStateException } from '../../../lang/Exceptions.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { toMap } from '../../../lang/internal/collections.js';
import { classOf } from '../../../lang/internal/objects.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { MapLike } from '../../../lang/MapLike.js';
import type { Registration } from '../../../servlet/Registration.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { RegistrationBean } from './RegistrationBean.js';

const logger = LogFactory.getLog('vernal.boot.web.servlet.RegistrationBean');

/** The registration of something that has a name and init-params: a filter or a servlet. */
@Implements(BeanNameAware)
export abstract class DynamicRegistrationBean<D extends Registration.Dynamic> extends RegistrationBean implements BeanNameAware {
  #name: string | null = null;
  #beanName: string | null = null;
  #asyncSupported = true;
  #initParameters = new Map<string, string>();
  #ignoreRegistrationFailure = false;

  /** By default, the name of this bean. */
  setName(name: string): void {
    Assert.hasLength(name, 'The name of a registration must not be empty');
    this.#name = name;
  }

  @Takes(Boolean)
  setAsyncSupported(asyncSupported: boolean): void {
    this.#asyncSupported = asyncSupported;
  }

  isAsyncSupported(): boolean {
    return this.#asyncSupported;
  }

  setInitParameters(initParameters: MapLike<string>): void {
    Assert.notNull(initParameters, 'setInitParameters needs a Map or an object');
    this.#initParameters = toMap(initParameters);
  }

  /** Live: changes count. */
  getInitParameters(): Map<string, string> {
    return this.#initParameters;
  }

  addInitParameter(name: string, value: string): void {
    Assert.notNull(name, 'An init-param needs a name');
    this.#initParameters.set(name, value);
  }

  protected register(description: string, servletContext: ServletContext): void {
    const registration = requireSync(this.addRegistration(description, servletContext), this, 'addRegistration');
    if (registration != null) return requireSync(this.configure(registration), this, 'configure');
    const message = `Cannot register ${description}: another has that name.`;
    if (!this.#ignoreRegistrationFailure) throw new IllegalStateException(`${message} Give it its own with setName().`);
    logger.info(message);
  }

  /** Whether a name that is taken is only logged. By default it stops start-up. */
  @Takes(Boolean)
  setIgnoreRegistrationFailure(ignore: boolean): void {
    this.#ignoreRegistrationFailure = ignore;
  }

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  /** Null if the name is taken. */
  protected abstract addRegistration(description: string, servletContext: ServletContext): D | null;

  protected configure(registration: D): void {
    registration.setAsyncSupported(this.#asyncSupported);
    if (this.#initParameters.size > 0) registration.setInitParameters(this.#initParameters);
  }

  /** The name that was set, or this bean's, or one made from the class of `value`. */
  protected getOrDeduceName(value: object | null): string {
    return this.#name ?? this.#beanName ?? (value ? defaultBeanName(classOf(value)) : 'null');
  }
}
