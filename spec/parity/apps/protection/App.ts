import {
  ContentSecurityPolicyNonce,
  CsrfToken,
  FilterChainProxy,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  IllegalStateException,
  PathVariable,
  RequestMapping,
  RequestParam,
  RestController,
  SpringApplication,
  SpringBootApplication,
} from 'vernal';
import { CorsChains } from './CorsChains.js';
import { CsrfChains } from './CsrfChains.js';
import { HeaderChains } from './HeaderChains.js';

@RestController
@RequestMapping('/{chain}')
class Pages {
  constructor(private readonly proxy: FilterChainProxy) {}

  /** Never reads the CSRF token. */
  @RequestMapping(['/echo', '/private', '/hooks/{name}', '/guarded/{name}'])
  echo(request: HttpServletRequest): string {
    return request.getMethod() + ' user=' + request.getRemoteUser() + ' note=' + request.getParameter('note');
  }

  /** A raw token is 36 characters long and a masked one 96. */
  @GetMapping('/csrf')
  csrf(token: CsrfToken, @RequestParam({ name: 'compare', required: false, type: String }) other: string | null): string {
    return [
      'csrf=' + token.getToken(),
      'header=' +
        token.getHeaderName() +
        ' parameter=' +
        token.getParameterName() +
        ' length=' +
        token.getToken().length +
        (other === null ? '' : ' same=' + (other === token.getToken())),
    ].join('\n');
  }

  @GetMapping('/nonce')
  nonce(@RequestParam('attribute') attribute: string, request: HttpServletRequest): string {
    const nonce = request.getAttribute(attribute);
    return nonce instanceof ContentSecurityPolicyNonce ? 'length=' + nonce.getNonce().length : 'no nonce';
  }

  @GetMapping('/filters')
  filters(@PathVariable('chain') chain: string): string {
    return this.proxy
      .getFilters('/' + chain + '/echo')!
      .map((filter) => filter.constructor.name)
      .join('\n');
  }

  /** Sets the `before` headers (each NAME:VALUE), does what `then` says, and sets the `after` headers. */
  @GetMapping('/respond')
  respond(
    @RequestParam({ name: 'then', defaultValue: 'write' }) then: string,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): void {
    Pages.setHeaders(response, request.getParameterValues('before'));
    switch (then) {
      case 'flush':
        response.getWriter().write('flushed');
        response.flushBuffer();
        break;
      case 'flush-writer':
        response.getWriter().write('flushed');
        response.getWriter().flush();
        break;
      case 'close':
        response.getOutputStream().print('closed');
        response.getOutputStream().close();
        break;
      case 'length':
        response.setContentLength(5);
        response.getOutputStream().print('exact');
        break;
      case 'large':
        response.getOutputStream().print('x'.repeat(50_000));
        break;
      case 'redirect':
        response.sendRedirect('/elsewhere');
        break;
      case 'not-modified':
        response.setStatus(304);
        break;
      case 'error':
        response.sendError(409);
        break;
      case 'throw':
        throw new IllegalStateException('failed on purpose');
      default:
        response.getWriter().write('written');
    }
    Pages.setHeaders(response, request.getParameterValues('after'));
  }

  private static setHeaders(response: HttpServletResponse, headers: string[] | null): void {
    if (headers === null) {
      return;
    }
    for (const header of headers) {
      const colon = header.indexOf(':');
      response.setHeader(header.substring(0, colon), header.substring(colon + 1));
    }
  }
}

/** CSRF, response headers and CORS. The first path segment picks a chain; the same pages sit behind all of them. */
@SpringBootApplication({ components: [Pages, CorsChains, CsrfChains, HeaderChains] })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }
}
