import { HttpSessionSecurityContextRepository } from '../../../../security/web/context/HttpSessionSecurityContextRepository.js';
import { SecurityContextHolderFilter } from '../../../../security/web/context/SecurityContextHolderFilter.js';
import { SecurityContextPersistenceFilter } from '../../../../security/web/context/SecurityContextPersistenceFilter.js';
import type { SecurityContextRepository } from '../../../../security/web/context/SecurityContextRepository.js';
import { CsrfFilter } from '../../../../security/web/csrf/CsrfFilter.js';
import type { CsrfTokenRepository } from '../../../../security/web/csrf/CsrfTokenRepository.js';
import type { CsrfTokenRequestHandler } from '../../../../security/web/csrf/CsrfTokenRequestHandler.js';
import { HttpSessionCsrfTokenRepository } from '../../../../security/web/csrf/HttpSessionCsrfTokenRepository.js';
import { XorCsrfTokenRequestAttributeHandler } from '../../../../security/web/csrf/XorCsrfTokenRequestAttributeHandler.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { filterFor } from '../../internal/filterFor.js';

/** Reaches into the security chain that would serve a request. What is set here stays for later requests. */
export abstract class WebTestUtils {
  /** One that uses the session, if the chain has none. */
  static getSecurityContextRepository(request: HttpServletRequest): SecurityContextRepository {
    return contextFilterFor(request)?.repositoryForTests() ?? new HttpSessionSecurityContextRepository();
  }

  static setSecurityContextRepository(request: HttpServletRequest, repository: SecurityContextRepository): void {
    const filter = contextFilterFor(request);
    filter?.useRepositoryForTests(repository);
  }

  /** One that uses the session, if the chain has none. */
  static getCsrfTokenRepository(request: HttpServletRequest): CsrfTokenRepository {
    return filterFor(request, CsrfFilter)?.repositoryForTests() ?? new HttpSessionCsrfTokenRepository();
  }

  static getCsrfTokenRequestHandler(request: HttpServletRequest): CsrfTokenRequestHandler {
    return filterFor(request, CsrfFilter)?.requestHandlerForTests() ?? new XorCsrfTokenRequestAttributeHandler();
  }

  static setCsrfTokenRepository(request: HttpServletRequest, repository: CsrfTokenRepository): void {
    const filter = filterFor(request, CsrfFilter);
    filter?.useRepositoryForTests(repository);
  }
}

function contextFilterFor(
  request: HttpServletRequest,
): SecurityContextPersistenceFilter | SecurityContextHolderFilter | undefined {
  return filterFor(request, SecurityContextPersistenceFilter) ?? filterFor(request, SecurityContextHolderFilter);
}
