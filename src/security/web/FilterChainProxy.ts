import type { Environment } from '../../context/core/env/Environment.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { isPromise, requireSync, tryFinally } from '../../lang/internal/awaitables.js';
import { causesOf } from '../../lang/internal/causesOf.js';
import { flatten } from '../../lang/internal/collections.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { Filter } from '../../servlet/Filter.js';
import { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { runFilters } from '../../servlet/internal/ChainLink.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../web/filter/GenericFilterBean.js';
import { SecurityContextHolder } from '../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../core/context/SecurityContextHolderStrategy.js';
import { showChain } from '../diagnostics/internal/names.js';
import { placeFilter } from '../diagnostics/internal/RefusalLine.js';
import { noteRejection, reviewDispatch } from '../diagnostics/internal/reviewDispatch.js';
import { DefaultSecurityFilterChain } from './DefaultSecurityFilterChain.js';
import { FilterInvocation } from './FilterInvocation.js';
import type { FirewalledRequest } from './firewall/FirewalledRequest.js';
import type { HttpFirewall } from './firewall/HttpFirewall.js';
import { HttpStatusRequestRejectedHandler } from './firewall/HttpStatusRequestRejectedHandler.js';
import { RequestRejectedException } from './firewall/RequestRejectedException.js';
import { RequestRejectedHandler } from './firewall/RequestRejectedHandler.js';
import { StrictHttpFirewall } from './firewall/StrictHttpFirewall.js';
import { describeRequest } from './internal/describeRequest.js';
import { RENEW_AT_LOGIN } from './internal/loginMarks.js';
import { RenewingRequest } from './internal/RenewingRequest.js';
import { required } from './internal/required.js';
import { withinOwnScope } from './internal/withinOwnScope.js';
import { SecurityFilterChain } from './SecurityFilterChain.js';
import { matchesRequest } from './util/matcher/internal/matching.js';

const APPLIED = 'org.springframework.security.web.FilterChainProxy.APPLIED';

/**
 * The one filter that the container knows of. It passes each request through the firewall, and then through the filters of the
 * first chain that matches. A request that no chain matches goes on unsecured. The security context is cleared at the end.
 */
export class FilterChainProxy extends GenericFilterBean {
  readonly #chains: readonly SecurityFilterChain[];
  #strategy = SecurityContextHolder.getContextHolderStrategy();
  #validator: FilterChainProxy.FilterChainValidator | null = null;
  #decorator: FilterChainProxy.FilterChainDecorator = new FilterChainProxy.VirtualFilterChainDecorator();
  #firewall: HttpFirewall = new StrictHttpFirewall();
  #rejectedHandler: RequestRejectedHandler = new HttpStatusRequestRejectedHandler();
  #renewsAtLogin = false;

  constructor(filterChains: SecurityFilterChain | Iterable<SecurityFilterChain> = []) {
    super();
    // Not frozen, since a frozen array is slow to search on each request.
    this.#chains = flatten([filterChains]);
    for (const [index, chain] of this.#chains.entries()) {
      Assert.isInstanceOf(SecurityFilterChain, chain, 'A FilterChainProxy takes chains, not filters');
      if (Object.getPrototypeOf(chain) === DefaultSecurityFilterChain.prototype)
        for (const filter of chain.getFilters()) placeFilter(filter, showChain(chain, index));
    }
  }

  /** Reads `vernal.security.renew-at-login`. */
  override setEnvironment(environment: Environment): void {
    super.setEnvironment(environment);
    this.#renewsAtLogin = environment.getProperty(RENEW_AT_LOGIN, Boolean, false);
  }

  /** Runs the validator. */
  override afterPropertiesSet(): Awaitable<void> {
    return this.#validator?.validate(this);
  }

  doFilter(servletRequest: ServletRequest, servletResponse: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    const response = servletResponse as HttpServletResponse;
    // On a forward or include, the outer call handles rejections and cleans up.
    if (request.getAttribute(APPLIED) !== null) return this.#secure(request, response, new Exit(chain));
    return withinOwnScope(() => this.#secureAndCleanUp(request, response, chain));
  }

  /** The filters that a GET of this path within the application would pass, or null when no chain matches. */
  getFilters(url: string): Filter[] | null {
    return (
      this.#chainFor(this.#firewall.getFirewalledRequest(new FilterInvocation(url, 'GET').getRequest()))?.getFilters() ?? null
    );
  }

  getFilterChains(): readonly SecurityFilterChain[] {
    return Object.freeze([...this.#chains]);
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  /** None by default. */
  setFilterChainValidator(validator: Lambda<FilterChainProxy.FilterChainValidator, 'validate'>): void {
    this.#validator = FilterChainProxy.FilterChainValidator.of(validator);
  }

  setFilterChainDecorator(decorator: Lambda<FilterChainProxy.FilterChainDecorator, 'decorate'>): void {
    this.#decorator = FilterChainProxy.FilterChainDecorator.of(decorator);
  }

  /** A StrictHttpFirewall by default. */
  setFirewall(firewall: HttpFirewall): void {
    this.#firewall = required(firewall, 'HttpFirewall');
  }

  /** @internal For diagnostics. */
  getFirewall(): HttpFirewall {
    return this.#firewall;
  }

  /** By default a rejected request gets 400. */
  setRequestRejectedHandler(handler: Lambda<RequestRejectedHandler, 'handle'>): void {
    this.#rejectedHandler = RequestRejectedHandler.of(handler);
  }

  override toString(): string {
    return `FilterChainProxy[Filter Chains: [${this.#chains.join(', ')}]]`;
  }

  #secureAndCleanUp(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    request.setAttribute(APPLIED, true);
    const exit = new Exit(chain);
    let result: Awaitable<void>;
    try {
      result = this.#secure(request, response, exit);
    } catch (failure) {
      return this.#fail(request, response, failure);
    }
    if (!isPromise(result)) return this.#conclude(request, response, exit);
    return result.then(
      () => this.#conclude(request, response, exit),
      (failure: unknown) => this.#fail(request, response, failure),
    );
  }

  #conclude(request: HttpServletRequest, response: HttpServletResponse, exit: Exit): void {
    this.#cleanUp(request);
    // A spec may pass a stub with no status.
    if (!exit.reached || response.getStatus?.() >= 300) reviewDispatch(request, response, this.#chains, exit.chosen);
  }

  #fail(request: HttpServletRequest, response: HttpServletResponse, failure: unknown): Awaitable<void> {
    const handle = (): Awaitable<void> => {
      const rejection = causesOf(failure).find((cause) => cause instanceof RequestRejectedException);
      if (!rejection) throw failure;
      noteRejection(request, rejection);
      return this.#rejectedHandler.handle(request, response, rejection);
    };
    return tryFinally(handle, () => this.#cleanUp(request));
  }

  #cleanUp(request: HttpServletRequest): void {
    this.#strategy.clearContext();
    request.removeAttribute(APPLIED);
  }

  #secure(rawRequest: HttpServletRequest, rawResponse: HttpServletResponse, exit: Exit): Awaitable<void> {
    const firewall = this.#firewall;
    const request = requireSync(firewall.getFirewalledRequest(rawRequest), firewall, 'getFirewalledRequest');
    const response = requireSync(firewall.getFirewalledResponse(rawResponse), firewall, 'getFirewalledResponse');
    const chosen = this.#chainFor(request);
    const filters = chosen === null ? [] : requireSync(chosen.getFilters(), chosen, 'getFilters');
    if (filters.length === 0) request.reset();
    exit.firewalled = request;
    exit.chosen = chosen;
    const decorated = requireSync(this.#decorator.decorate(exit, filters), this.#decorator, 'decorate');
    const secured = typeof decorated === 'function' ? FilterChain.of(decorated) : decorated;
    if (this.logger.isDebugEnabled()) {
      const line = `${describeRequest(request)} (${request.getDispatcherType()})`;
      this.logger.debug(
        chosen === null ? `No chain matches ${line}` : `Securing ${line} with ${showChain(chosen, this.#chains.indexOf(chosen))}`,
      );
    }
    return secured.doFilter(
      this.#renewsAtLogin ? new RenewingRequest(request, response, filters, this.#chains) : request,
      response,
    );
  }

  #chainFor(request: HttpServletRequest): SecurityFilterChain | null {
    for (const chain of this.#chains) if (matchesRequest(chain, request)) return chain;
    return null;
  }
}

/** Where a request leaves the security filters for the container's chain. */
@Implements(FilterChain)
class Exit implements FilterChain {
  reached = false;
  firewalled: FirewalledRequest | null = null;
  chosen: SecurityFilterChain | null = null;
  readonly #original: FilterChain;

  constructor(original: FilterChain) {
    this.#original = original;
  }

  doFilter(request: ServletRequest, response: ServletResponse): Awaitable<void> {
    this.reached = true;
    this.firewalled?.reset();
    return this.#original.doFilter(request, response);
  }
}

export namespace FilterChainProxy {
  /** Inspects the chains as the application starts, and throws to stop it. */
  @Interface({ methods: ['validate'] })
  export abstract class FilterChainValidator {
    abstract validate(filterChainProxy: FilterChainProxy): Awaitable<void>;

    /** Makes one from a function. */
    static of(implementation: Lambda<FilterChainValidator, 'validate'>): FilterChainValidator {
      return adapt(FilterChainValidator, 'validate', implementation);
    }
  }

  /** Builds, for each request, the chain that runs the security filters and then the original chain. */
  @Interface({ methods: ['decorate'] })
  export abstract class FilterChainDecorator {
    /** The list is empty for a request that no chain secures. */
    abstract decorate(original: FilterChain, filters: readonly Filter[]): Lambda<FilterChain, 'doFilter'>;

    /** Makes one from a function. */
    static of(implementation: Lambda<FilterChainDecorator, 'decorate'>): FilterChainDecorator {
      return adapt(FilterChainDecorator, 'decorate', implementation);
    }
  }

  /** The default decorator, which runs the filters in order. Other decorators usually delegate to it. */
  export class VirtualFilterChainDecorator extends FilterChainDecorator {
    decorate(original: FilterChain, filters: readonly Filter[] = []): FilterChain {
      return filters.length === 0
        ? original
        : { doFilter: (request, response) => runFilters(filters, original, request, response) };
    }
  }
}
