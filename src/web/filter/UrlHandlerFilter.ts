import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Consumer } from '../../lang/Functions.js';
import { andThen, inTurn } from '../../lang/internal/awaitables.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { HttpServletRequestWrapper } from '../../servlet/http/HttpServletRequestWrapper.js';
import type { HttpStatusCode } from '../http/HttpStatusCode.js';
import { pathWithinApplication } from '../pattern/internal/requestPath.js';
import type { PathPattern } from '../pattern/PathPattern.js';
import { PathPatternParser } from '../pattern/PathPatternParser.js';
import { trimSlash } from '../util/internal/uris.js';
import { redirectAsWritten } from './internal/RelativeRedirectResponse.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

interface Rule {
  readonly patterns: readonly PathPattern[];
  readonly interceptors: readonly Consumer<HttpServletRequest>[];
  /** Null to wrap the request. */
  readonly status: number | null;
}

/**
 * Takes the trailing slash off a path, by a redirect or within the request. Put it ahead of the security filters.
 *
 * @example
 * ```ts
 * UrlHandlerFilter.trailingSlashHandler('/blog/**').redirect(HttpStatus.PERMANENT_REDIRECT).build();
 * ```
 */
export class UrlHandlerFilter extends OncePerRequestFilter {
  readonly #rules: readonly Rule[];

  private constructor(rules: readonly Rule[]) {
    super();
    this.#rules = rules;
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    const rule = this.#ruleFor(request);
    if (!rule) return chain.doFilter(request, response);
    const intercepted = inTurn(rule.interceptors, (interceptor) => interceptor(request));
    return andThen(intercepted, () => {
      if (rule.status === null) return chain.doFilter(new TrimmedRequest(request), response);
      // A location that starts with two slashes would name another host.
      const path = trimSlash(request.getRequestURI()).replace(/^[/\\]+/, '/');
      const query = request.getQueryString();
      return redirectAsWritten(response, query ? `${path}?${query}` : path, rule.status);
    });
  }

  /** Starts a builder with a rule for these path patterns. */
  static trailingSlashHandler(...patterns: string[]): UrlHandlerFilter.Builder.TrailingSlashSpec {
    const rules: Rule[] = [];
    const builder: UrlHandlerFilter.Builder = {
      build: () => new UrlHandlerFilter([...rules]),
      trailingSlashHandler(...written) {
        const parsed = written.map((text) =>
          PathPatternParser.defaultInstance.parse(/(\*\*|\/|\{\*\w+\})$/.test(text) ? text : `${text}/`),
        );
        const interceptors: Consumer<HttpServletRequest>[] = [];
        const finish = (status: number | null): UrlHandlerFilter.Builder => {
          rules.push({ patterns: parsed, interceptors, status });
          return builder;
        };
        const spec: UrlHandlerFilter.Builder.TrailingSlashSpec = {
          intercept(interceptor) {
            interceptors.push(interceptor);
            return spec;
          },
          redirect(status) {
            Assert.isTrue(status?.is3xxRedirection?.() === true, 'redirect() needs an HttpStatus from 300 to 399');
            return finish(status.value());
          },
          wrapRequest: () => finish(null),
        };
        return spec;
      },
    };
    return builder.trailingSlashHandler(...patterns);
  }

  #ruleFor(request: HttpServletRequest): Rule | undefined {
    if (!request.getRequestURI().endsWith('/')) return undefined;
    const path = pathWithinApplication(request);
    return path.value() === '/'
      ? undefined
      : this.#rules.find(({ patterns }) => patterns.some((pattern) => pattern.matches(path)));
  }
}

export namespace UrlHandlerFilter {
  /** Gathers rules. The first that matches is used. */
  export interface Builder {
    trailingSlashHandler(...patterns: string[]): Builder.TrailingSlashSpec;
    build(): UrlHandlerFilter;
  }

  export namespace Builder {
    /** What to do with a matching request. */
    export interface TrailingSlashSpec {
      /** Is shown the request first. */
      intercept(interceptor: Consumer<HttpServletRequest>): TrailingSlashSpec;
      redirect(status: HttpStatusCode): Builder;
      /** Passes the request on as if it had no trailing slash. */
      wrapRequest(): Builder;
    }
  }
}

/** Trims the paths of this dispatch only: a forward or an error page keeps its own. */
class TrimmedRequest extends HttpServletRequestWrapper {
  readonly #uri = super.getRequestURI();

  override getRequestURI(): string {
    return this.#trim(super.getRequestURI());
  }

  override getRequestURL(): string {
    return this.#trim(super.getRequestURL());
  }

  override getServletPath(): string {
    return super.getPathInfo() ? super.getServletPath() : this.#trim(super.getServletPath());
  }

  override getPathInfo(): string | null {
    const pathInfo = super.getPathInfo();
    return pathInfo && (this.#trim(pathInfo) || null);
  }

  #trim(path: string): string {
    return super.getRequestURI() === this.#uri ? trimSlash(path) : path;
  }
}
