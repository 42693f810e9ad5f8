import { BeanFactoryUtils } from '../../context/beans/factory/BeanFactoryUtils.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import { lowerAscii } from '../../lang/internal/ascii.js';
import { isInstance } from '../../lang/internal/interfaces.js';
import { lineageOf } from '../../lang/internal/objects.js';
import { Takes } from '../../lang/internal/Takes.js';
import { Filter } from '../../servlet/Filter.js';
import type { FilterConfig } from '../../servlet/FilterConfig.js';
import { ServletException } from '../../servlet/ServletException.js';
import { WebApplicationContextUtils } from '../../web/context/support/WebApplicationContextUtils.js';
import type { WebApplicationContext } from '../../web/context/WebApplicationContext.js';
import { DelegatingFilterProxy } from '../../web/filter/DelegatingFilterProxy.js';
import { AcegiFilterChainProxy } from './AcegiFilterChainProxy.js';

/**
 * Acegi's way from web.xml to a Filter bean, set up by the init-params `targetBean` or `targetClass`, `init` and `lifecycle`.
 * @deprecated Use DelegatingFilterProxy.
 */
export class FilterToBeanProxy extends DelegatingFilterProxy {
  #targetBean: string | null = null;
  #targetClass: Class | string | null = null;
  #lazy = false;

  /** It wins over `targetClass`. */
  @Takes(String)
  setTargetBean(targetBean: string): void {
    this.#targetBean = targetBean.trim() || null;
    this.setTargetBeanName(this.#targetBean);
  }

  /** The first bean of this class is used. Of a Java name, only the last part counts. */
  @Takes(String)
  setTargetClass(targetClass: Class | string): void {
    this.#targetClass = typeof targetClass === 'string' ? targetClass.trim() || null : targetClass;
  }

  /** With `lazy`, the bean is looked up on the first request. */
  @Takes(String)
  setInit(init: string): void {
    this.#lazy = lowerAscii(init.trim()) === 'lazy';
  }

  /** With `servlet-container-managed`, the bean's `init` and `destroy` are called. The default is `spring-container-managed`. */
  @Takes(String)
  setLifecycle(lifecycle: string): void {
    const managed = lifecycle.trim() === 'servlet-container-managed';
    if (!managed && lifecycle.trim() !== 'spring-container-managed')
      this.logger.warn(
        `The lifecycle "${lifecycle}" is not servlet-container-managed, so the bean's init and destroy are not called`,
      );
    this.setTargetFilterLifecycle(managed);
  }

  protected override async initFilterBean(): Promise<void> {
    if (this.#targetBean === null && this.#targetClass === null)
      throw new ServletException(`The FilterToBeanProxy "${this.getFilterName()}" needs an init-param targetBean or targetClass`);
    if (!this.#lazy) await super.initFilterBean();
  }

  protected override findWebApplicationContext(): Awaitable<WebApplicationContext | null> {
    return this.getContext(this.getFilterConfig() as FilterConfig);
  }

  /** The context that holds the bean: by default the root one, which must exist. */
  protected getContext(_filterConfig: FilterConfig): Awaitable<WebApplicationContext> {
    return WebApplicationContextUtils.getRequiredWebApplicationContext(this.getServletContext());
  }

  protected override initDelegate(context: WebApplicationContext): Awaitable<Filter> {
    if (this.#targetBean === null) this.setTargetBeanName(this.#beanOfTargetClass(context));
    return super.initDelegate(context);
  }

  #beanOfTargetClass(context: WebApplicationContext): string {
    const target = this.#targetClass;
    const filters = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, Filter);
    const found = filters.filter((name) => {
      const bean = context.getBean(name, Filter);
      return bean !== this && target !== null && isOfClass(bean, target);
    });
    const wanted = typeof target === 'function' ? target.name : target;
    if (found[0] === undefined)
      throw new ServletException(
        `No Filter bean has the targetClass ${wanted}. The Filter beans are: ${filters.join(', ') || 'none'}`,
      );
    if (found.length > 1)
      this.logger.warn(`${found.join(', ')} are all of ${wanted}, and the first is used. Choose with targetBean.`);
    return found[0];
  }
}

function isOfClass(bean: Filter, target: Class | string): boolean {
  if (typeof target === 'function') return isInstance(target, bean);
  if (/\bacegisecurity\.util\.FilterChainProxy$/.test(target)) return bean instanceof AcegiFilterChainProxy;
  const simpleName = target.split(/[.$]/).at(-1);
  return lineageOf(bean.constructor).some((type) => (type as Class).name === simpleName);
}
