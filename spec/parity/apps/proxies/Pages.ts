import {
  ErrorController,
  FilterChain,
  type FilterConfig,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  Implements,
  PathVariable,
  PostMapping,
  RequestDispatcher,
  RequestHeader,
  RequestMapping,
  RequestParam,
  RestController,
  type ServletContext,
  ServletException,
  WebApplicationContext,
} from 'vernal';
import { App } from './App.js';
import { HookedProxy, Journal, Settings, Trace } from './Filters.js';

/** Every path answers with its trace, and every prefix can dispatch elsewhere. */
@RestController
@Implements(ErrorController)
export class Pages {
  @RequestMapping('/**')
  trace(request: HttpServletRequest, response: HttpServletResponse): void {
    response.setContentType('text/plain;charset=UTF-8');
    response.getWriter().println(Trace.of(request));
  }

  @RequestMapping('/error')
  error(request: HttpServletRequest, response: HttpServletResponse): void {
    this.trace(request, response);
    const exception = request.getAttribute(RequestDispatcher.ERROR_EXCEPTION);
    if (exception instanceof Error) {
      response.getWriter().println(`exception=${exception.constructor.name}`);
    }
  }

  @RequestMapping('/*/forward/{*target}')
  async forward(
    @PathVariable('target') target: string,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<void> {
    await request.getRequestDispatcher(target)!.forward(request, response);
  }

  @RequestMapping('/*/include/{*target}')
  async include(
    @PathVariable('target') target: string,
    @RequestParam({ name: 'times', defaultValue: '1', type: 'int' }) times: number,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<void> {
    response.setContentType('text/plain;charset=UTF-8');
    for (let i = 1; i <= times; i++) {
      response.getWriter().println(`include ${i}`);
      await request.getRequestDispatcher(target)!.include(request, response);
    }
  }

  @RequestMapping('/*/redirect')
  redirect(response: HttpServletResponse): void {
    response.sendRedirect('/once/landed');
  }

  @RequestMapping('/*/conflict')
  conflict(response: HttpServletResponse): void {
    response.sendError(409);
  }

  @RequestMapping('/*/fail')
  fail(): void {
    throw new ServletException('failed');
  }

  @PostMapping('/*/encoding')
  encoding(request: HttpServletRequest, response: HttpServletResponse): void {
    response.setContentType('text/plain');
    response
      .getWriter()
      .println(
        `request=${request.getCharacterEncoding()} response=${response.getCharacterEncoding()} word=${request.getParameter('word')}`,
      );
  }
}

/** Takes a fresh filter through its life, with the query as its init-params. */
@RestController
@RequestMapping('/lab')
export class Lab {
  readonly #context: WebApplicationContext;
  readonly #journal: Journal;

  constructor(context: WebApplicationContext, journal: Journal) {
    this.#context = context;
    this.#journal = journal;
  }

  @GetMapping('/settings')
  async settings(
    @RequestParam() parameters: Map<string, string>,
    @RequestHeader({ name: 'X-Environment', defaultValue: 'false' }) withEnvironment: boolean,
  ): Promise<string> {
    const settings = new Settings();
    if (withEnvironment) settings.setEnvironment(this.#context.getEnvironment());
    try {
      await settings.init(new MapConfig('lab', this.#context.getServletContext()!, parameters));
      return settings.describe();
    } catch (e) {
      if (!(e instanceof ServletException)) throw e;
      return 'init failed with ServletException';
    }
  }

  @GetMapping('/proxy/{name}')
  async proxy(
    @PathVariable('name') name: string,
    @RequestParam() parameters: Map<string, string>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<string> {
    const { lines } = this.#journal;
    lines.length = 0;
    const proxy = new HookedProxy(this.#journal);
    try {
      lines.push('-- init');
      await proxy.init(new MapConfig(name, this.#context.getServletContext()!, parameters));
      lines.push('-- doFilter');
      await proxy.doFilter(
        request,
        response,
        FilterChain.of((passedRequest) => void lines.push(`chain, after ${Trace.of(passedRequest)}`)),
      );
    } catch (e) {
      lines.push(`failed with ${(e as Error).constructor.name}`);
    }
    lines.push('-- destroy');
    await proxy.destroy();
    return lines.join('\n');
  }

  /** Stores a child of the root context under a ServletContext attribute. */
  @PostMapping('/contexts/{attribute}')
  async publish(@PathVariable('attribute') attribute: string, @RequestParam('label') label: string): Promise<string> {
    const child = App.contextWith(label);
    child.setParent(this.#context);
    await child.refresh();
    this.#context.getServletContext()!.setAttribute(attribute, child);
    return 'published';
  }
}

class MapConfig implements FilterConfig {
  readonly #name: string;
  readonly #servletContext: ServletContext;
  readonly #parameters: Map<string, string>;

  constructor(name: string, servletContext: ServletContext, parameters: Map<string, string>) {
    this.#name = name;
    this.#servletContext = servletContext;
    this.#parameters = parameters;
  }

  getFilterName(): string {
    return this.#name;
  }
  getServletContext(): ServletContext {
    return this.#servletContext;
  }
  getInitParameter(key: string): string | null {
    return this.#parameters.get(key) ?? null;
  }
  getInitParameterNames(): string[] {
    return [...this.#parameters.keys()];
  }
}
