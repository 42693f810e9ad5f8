// Stand in front of a chain's own repositories. A request that no post-processor has touched goes straight through them.
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { DeferredSecurityContext } from '../../../security/core/context/DeferredSecurityContext.js';
import type { SecurityContext } from '../../../security/core/context/SecurityContext.js';
import { HttpRequestResponseHolder } from '../../../security/web/context/HttpRequestResponseHolder.js';
import { SecurityContextRepository } from '../../../security/web/context/SecurityContextRepository.js';
import { contextOf, deferredContextOf } from '../../../security/web/context/internal/loading.js';
import type { CsrfToken } from '../../../security/web/csrf/CsrfToken.js';
import { CsrfTokenRepository } from '../../../security/web/csrf/CsrfTokenRepository.js';
import type { DeferredCsrfToken } from '../../../security/web/csrf/DeferredCsrfToken.js';
import { deferredTokenOf } from '../../../security/web/csrf/internal/RepositoryToken.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { MockHttpServletResponse } from '../../mock/web/MockHttpServletResponse.js';
import { WebTestUtils } from '../web/support/WebTestUtils.js';

const CONTEXT = 'vernal.test.securityContext';
const TOKEN = 'vernal.test.csrfToken';

@Implements(SecurityContextRepository)
class TestContextRepository implements SecurityContextRepository {
  constructor(readonly real: SecurityContextRepository) {}

  loadContext(holder: HttpRequestResponseHolder): Awaitable<SecurityContext> {
    return holder.getRequest().getAttribute<SecurityContext>(CONTEXT) ?? contextOf(this.real, holder);
  }

  loadDeferredContext(request: HttpServletRequest): Awaitable<DeferredSecurityContext> {
    const context = request.getAttribute<SecurityContext>(CONTEXT);
    return context ? { get: () => context, isGenerated: () => false } : deferredContextOf(this.real, request);
  }

  saveContext(context: SecurityContext, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    if (request.getAttribute(CONTEXT) !== null) request.setAttribute(CONTEXT, context);
    return this.real.saveContext(context, request, response);
  }

  containsContext(request: HttpServletRequest): Awaitable<boolean> {
    return request.getAttribute(CONTEXT) !== null || this.real.containsContext(request);
  }
}

/** Makes the context the request's, also where the chain is stateless, and saves it as a login would. */
export async function giveContext(context: SecurityContext, request: HttpServletRequest): Promise<void> {
  const present = WebTestUtils.getSecurityContextRepository(request);
  const repository = present instanceof TestContextRepository ? present : new TestContextRepository(present);
  WebTestUtils.setSecurityContextRepository(request, repository);
  request.setAttribute(CONTEXT, context);
  await repository.saveContext(context, request, new MockHttpServletResponse());
}

export const hasGivenContext = (request: HttpServletRequest): boolean => request.getAttribute(CONTEXT) !== null;

/** The context that the next request would find. A login made during the request wins over the one that it was given. */
export async function storedContextOf(request: HttpServletRequest, response: HttpServletResponse): Promise<SecurityContext> {
  const repository = WebTestUtils.getSecurityContextRepository(request);
  const real = repository instanceof TestContextRepository ? repository.real : repository;
  const stored = await real.containsContext(request);
  return await contextOf(stored ? real : repository, new HttpRequestResponseHolder(request, response));
}

@Implements(CsrfTokenRepository)
class TestTokenRepository implements CsrfTokenRepository {
  constructor(readonly real: CsrfTokenRepository) {}

  generateToken(request: HttpServletRequest): CsrfToken {
    return this.real.generateToken(request);
  }

  saveToken(token: CsrfToken | null, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    return this.real.saveToken(token, request, response);
  }

  loadToken(request: HttpServletRequest): Awaitable<CsrfToken | null> {
    return request.getAttribute<CsrfToken>(TOKEN) ?? this.real.loadToken(request);
  }

  loadDeferredToken(request: HttpServletRequest, response: HttpServletResponse): Awaitable<DeferredCsrfToken> {
    const token = request.getAttribute<CsrfToken>(TOKEN);
    return token ? { get: () => token, isGenerated: () => false } : deferredTokenOf(this.real, request, response);
  }
}

/** Makes a token that the chain expects of this request alone. */
export function giveToken(request: HttpServletRequest): CsrfToken {
  const present = WebTestUtils.getCsrfTokenRepository(request);
  if (!(present instanceof TestTokenRepository)) WebTestUtils.setCsrfTokenRepository(request, new TestTokenRepository(present));
  const token = present.generateToken(request);
  request.setAttribute(TOKEN, token);
  return token;
}
