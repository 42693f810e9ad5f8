import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { ApplicationContextAware } from '../../../context/ApplicationContextAware.js';
import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { WebApplicationContext } from '../../../web/context/WebApplicationContext.js';
import { DelegatingFilterProxy } from '../../../web/filter/DelegatingFilterProxy.js';
import { AbstractFilterRegistrationBean } from './AbstractFilterRegistrationBean.js';
import type { ServletRegistrationBean } from './ServletRegistrationBean.js';

/** Registers a DelegatingFilterProxy under the name of its target bean, which is then not also registered for every path. */
@Implements(ApplicationContextAware)
export class DelegatingFilterProxyRegistrationBean
  extends AbstractFilterRegistrationBean<DelegatingFilterProxy>
  implements ApplicationContextAware
{
  readonly #targetBeanName: string;
  #context: ApplicationContext | null = null;

  constructor(targetBeanName: string, ...servletRegistrationBeans: ServletRegistrationBean[]) {
    super(...servletRegistrationBeans);
    Assert.hasLength(targetBeanName, 'DelegatingFilterProxyRegistrationBean needs the name of a Filter bean');
    this.#targetBeanName = targetBeanName;
    super.setName(targetBeanName);
  }

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  protected getTargetBeanName(): string {
    return this.#targetBeanName;
  }

  /** A new proxy each time. */
  getFilter(): DelegatingFilterProxy {
    const context = this.#context;
    Assert.state(
      context instanceof WebApplicationContext,
      () => `The registration of "${this.#targetBeanName}" must be a bean of a WebApplicationContext`,
    );
    return new DelegatingFilterProxy(this.#targetBeanName, context);
  }
}
