import {
  CsrfToken,
  FilterChainProxy,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  PathVariable,
  RequestMapping,
  RequestParam,
  RestController,
  SecurityContextHolder,
  WebAttributes,
  WebInvocationPrivilegeEvaluator,
} from 'vernal';

@RestController
export class Pages {
  constructor(
    private readonly proxy: FilterChainProxy,
    private readonly evaluator: WebInvocationPrivilegeEvaluator,
  ) {}

  static answer(response: HttpServletResponse, status: number, text: string) {
    response.setStatus(status);
    response.setContentType('text/plain;charset=UTF-8');
    response.getWriter().write(text);
  }

  /** Says how the request arrived and who made it; or, given ?forward=PATH, passes it on. */
  @RequestMapping(['/rules/**', '/late', '/site/**', '/mixed/**', '/tls/**', '/order/**', '/outside/**'])
  async echo(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const target = request.getParameter('forward');
    if (target != null && request.getAttribute('forwarded') == null) {
      request.setAttribute('forwarded', true);
      await request.getRequestDispatcher(target)!.forward(request, response);
      return;
    }
    const authentication = SecurityContextHolder.getContext().getAuthentication();
    const denial = request.getAttribute<Error>(WebAttributes.ACCESS_DENIED_403);
    Pages.answer(
      response,
      response.getStatus(),
      request.getDispatcherType() +
        ' ' +
        request.getMethod() +
        ' ' +
        request.getRequestURI() +
        ' user=' +
        (authentication == null ? 'none' : authentication.getName()) +
        (denial == null ? '' : ' denial=' + denial.constructor.name),
    );
    response.flushBuffer();
  }

  @GetMapping(['/site/login', '/site/token'])
  token(token: CsrfToken): string {
    return 'csrf=' + token.getToken();
  }

  /** Reads only the header or parameter it is told to, since the firewall checks an item when it is read. */
  @GetMapping('/outside/read/{kind}/{name}')
  read(
    @PathVariable('kind') kind: string,
    @PathVariable('name') name: string,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): void {
    const value =
      kind === 'header'
        ? request.getHeader(name)
        : kind === 'headers'
          ? request.getHeaders(name).join(',')
          : request.getParameter(name);
    Pages.answer(response, 200, name + '=' + value);
  }

  /** Whether the caller could make each of the requests, asked without making them. */
  @GetMapping('/rules/open/allowed')
  async allowed(
    @RequestParam('uris') uris: string,
    @RequestParam({ name: 'method', required: false }) method: string,
  ): Promise<string> {
    const authentication = SecurityContextHolder.getContext().getAuthentication();
    const lines = uris
      .split(',')
      .map(
        async (uri) =>
          uri +
          ' ' +
          (await (method == null
            ? this.evaluator.isAllowed(uri, authentication)
            : this.evaluator.isAllowed('', uri, method, authentication))),
      );
    return (await Promise.all(lines)).join('\n');
  }

  @GetMapping('/outside/filters')
  filters(@RequestParam('url') url: string): string {
    const filters = this.proxy.getFilters(url);
    if (filters == null) return 'no chain';
    return filters.length === 0 ? 'no filters' : filters.map((filter) => filter.constructor.name).join('\n');
  }
}
