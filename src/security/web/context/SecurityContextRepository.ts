import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { DeferredSecurityContext } from '../../core/context/DeferredSecurityContext.js';
import type { SecurityContext } from '../../core/context/SecurityContext.js';
import type { HttpRequestResponseHolder } from './HttpRequestResponseHolder.js';

/** Keeps a SecurityContext between requests. An implementation has `loadDeferredContext`, `loadContext` or both. */
@Interface({ methods: ['saveContext', 'containsContext'], byShape: true })
export abstract class SecurityContextRepository {
  /**
   * The stored context, or else an empty one. By default, that of `loadDeferredContext`.
   * @deprecated Implement `loadDeferredContext`.
   */
  loadContext?(holder: HttpRequestResponseHolder): Awaitable<SecurityContext>;
  /** The result must answer at once, so a slow store reads first and returns a promise. By default, calls `loadContext`. */
  loadDeferredContext?(request: HttpServletRequest): Awaitable<DeferredSecurityContext>;
  /** Saving an empty context forgets the stored one. */
  abstract saveContext(context: SecurityContext, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;
  abstract containsContext(request: HttpServletRequest): Awaitable<boolean>;
}
