import type { ApplicationContext } from '../../context/ApplicationContext.js';
import { ApplicationContextAware } from '../../context/ApplicationContextAware.js';
import { ConfigurableApplicationContext } from '../../context/ConfigurableApplicationContext.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { IOException } from '../../lang/Exceptions.js';
import { Implements } from '../../lang/Implements.js';
import { Takes } from '../../lang/internal/Takes.js';
import { RequestScope } from '../../lang/internal/RequestScope.js';
import { andThen, isPromise } from '../../lang/internal/awaitables.js';
import { toError } from '../../lang/internal/causesOf.js';
import type { ServletConfig } from '../../servlet/ServletConfig.js';
import { ServletException } from '../../servlet/ServletException.js';
import { HttpServlet } from '../../servlet/http/HttpServlet.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { contextFactories } from '../context/internal/contextFactories.js';
import { ServletRequestAttributes } from '../context/request/ServletRequestAttributes.js';
import { WebApplicationContextUtils } from '../context/support/WebApplicationContextUtils.js';

const WITH_DO_METHOD = new Set(['GET', 'HEAD', 'POST', 'PUT', 'DELETE', 'OPTIONS']);

/** A servlet with an ApplicationContext, which sends requests of every method to `doService`. */
@Implements(ApplicationContextAware)
export abstract class FrameworkServlet extends HttpServlet implements ApplicationContextAware {
  static readonly SERVLET_CONTEXT_PREFIX: string = 'org.springframework.web.servlet.FrameworkServlet.CONTEXT.';

  #context: ApplicationContext | null;
  #contextAttribute: string | null = null;
  #ownsContext = false;

  /**
   * Without a context, it uses the one that the init-param `contextAttribute` names. Failing that, it makes its own from
   * `contextConfigLocation` and `contextClass` under a web.xml, and uses the root context elsewhere.
   */
  constructor(context: ApplicationContext | null = null) {
    super();
    this.#context = context;
  }

  /** A context that is not refreshed yet becomes a child of the root context, and is refreshed now. */
  override async init(config?: ServletConfig): Promise<void> {
    await super.init(config);
    this.#contextAttribute = this.getInitParameter('contextAttribute') ?? this.#contextAttribute;
    const servletContext = this.getServletContext();
    const root: ApplicationContext | null = WebApplicationContextUtils.getWebApplicationContext(servletContext);
    const attribute = this.getContextAttribute();
    const context = (this.#context ??=
      attribute === null
        ? ((await this.#describedContext()) ?? root)
        : servletContext.getAttribute<ApplicationContext>(attribute));
    Assert.state(
      context !== null,
      `The servlet "${this.getServletName()}" has no ApplicationContext. Pass it one, or add a ContextLoaderListener.`,
    );
    if (context instanceof ConfigurableApplicationContext && !context.isActive()) {
      if (context.getParent() === null && root !== context) context.setParent(root);
      (context as { setServletContext?(given: unknown): void }).setServletContext?.(servletContext);
      await context.refresh();
      this.#ownsContext = true;
    }
    servletContext.setAttribute(this.getServletContextAttributeName(), context);
    await this.onRefresh(context);
  }

  /** Closes a context that it refreshed. */
  override async destroy(): Promise<void> {
    if (this.#ownsContext) await (this.#context as ConfigurableApplicationContext).close();
  }

  getWebApplicationContext(): ApplicationContext | null {
    return this.#context;
  }

  /** As a bean, it uses the context that holds it, unless it was given another. */
  setApplicationContext(context: ApplicationContext): void {
    this.#context ??= context;
  }

  /** Names the ServletContext attribute that holds the context to use. */
  @Takes(String)
  setContextAttribute(name: string | null): void {
    this.#contextAttribute = name;
  }

  getContextAttribute(): string | null {
    return this.#contextAttribute;
  }

  /** The ServletContext attribute under which `init` publishes the context. */
  getServletContextAttributeName(): string {
    return FrameworkServlet.SERVLET_CONTEXT_PREFIX + this.getServletName();
  }

  /** Called by `init` once the context is ready. */
  protected onRefresh(_context: ApplicationContext): Awaitable<void> {}

  /** Every request passes here, with RequestContextHolder already bound. */
  protected abstract doService(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;

  /** Methods that have no `do` method here, such as PATCH or WebDAV's, are dispatched too. */
  override service(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    return WITH_DO_METHOD.has(request.getMethod()) ? super.service(request, response) : this.#process(request, response);
  }

  protected override doGet(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    return this.#process(request, response);
  }

  protected override doPost(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    return this.#process(request, response);
  }

  protected override doPut(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    return this.#process(request, response);
  }

  protected override doDelete(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    return this.#process(request, response);
  }

  protected override doOptions(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    return andThen(this.#process(request, response), () => {
      if (!response.containsHeader('Allow')) response.setHeader('Allow', 'GET, HEAD, POST, PUT, DELETE, OPTIONS, PATCH');
    });
  }

  #describedContext(): Promise<ApplicationContext> | undefined {
    const create = contextFactories.get(this.getServletContext());
    Assert.state(
      create !== undefined || !(this.getInitParameter('contextConfigLocation') || this.getInitParameter('contextClass')),
      `contextConfigLocation and contextClass count only in a web.xml. Pass the servlet "${this.getServletName()}" its context.`,
    );
    return create?.(
      (name) => this.getInitParameter(name),
      this.getInitParameter('namespace') ?? `${this.getServletName()}-servlet`,
    );
  }

  #process(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const scope = RequestScope.current() ?? new RequestScope();
    const previous = scope.requestAttributes;
    const attributes = new ServletRequestAttributes(request, response);
    scope.requestAttributes = attributes;
    const unbind = (): void => {
      scope.requestAttributes = previous;
      attributes.requestCompleted();
    };
    let work: Awaitable<void>;
    try {
      work = this.doService(request, response);
    } catch (failure) {
      unbind();
      rethrow(failure);
    }
    return isPromise(work) ? work.finally(unbind).catch(rethrow) : unbind();
  }
}

function rethrow(failure: unknown): never {
  const error = toError(failure);
  if (error instanceof ServletException || error instanceof IOException) throw error;
  throw new ServletException(`The handler failed with ${error.name}: ${error.message}`, error);
}
