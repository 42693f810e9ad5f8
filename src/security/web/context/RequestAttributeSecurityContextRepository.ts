import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { DeferredSecurityContext } from '../../core/context/DeferredSecurityContext.js';
import type { SecurityContext } from '../../core/context/SecurityContext.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import type { HttpRequestResponseHolder } from './HttpRequestResponseHolder.js';
import { LazyContext } from './internal/LazyContext.js';
import { SecurityContextRepository } from './SecurityContextRepository.js';

/** Keeps the context in a request attribute: later dispatches of this request see it, and later requests do not. */
@Implements(SecurityContextRepository)
export class RequestAttributeSecurityContextRepository implements SecurityContextRepository {
  static readonly DEFAULT_REQUEST_ATTR_NAME =
    'org.springframework.security.web.context.RequestAttributeSecurityContextRepository.SPRING_SECURITY_CONTEXT';

  readonly #attribute: string;
  readonly #read = (request: HttpServletRequest): SecurityContext | null => request.getAttribute(this.#attribute);
  #strategy: SecurityContextHolderStrategy = SecurityContextHolder.getContextHolderStrategy();

  constructor(requestAttributeName: string = RequestAttributeSecurityContextRepository.DEFAULT_REQUEST_ATTR_NAME) {
    Assert.hasText(requestAttributeName, 'The name of the request attribute must not be empty');
    this.#attribute = requestAttributeName;
  }

  /** @deprecated Use `loadDeferredContext`. */
  loadContext(holder: HttpRequestResponseHolder): SecurityContext {
    return this.loadDeferredContext(holder.getRequest()).get();
  }

  loadDeferredContext(request: HttpServletRequest): DeferredSecurityContext {
    return new LazyContext(this.#read, request, this.#strategy);
  }

  saveContext(context: SecurityContext, request: HttpServletRequest, _response: HttpServletResponse): void {
    request.setAttribute(this.#attribute, context);
  }

  containsContext(request: HttpServletRequest): boolean {
    return this.#read(request) !== null;
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    Assert.notNull(strategy, 'A SecurityContextHolderStrategy is required');
    this.#strategy = strategy;
  }
}
