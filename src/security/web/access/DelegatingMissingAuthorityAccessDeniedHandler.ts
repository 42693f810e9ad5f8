import { Assert } from '../../../lang/Assert.js';
import type { Consumer, Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { causesOf } from '../../../lang/internal/causesOf.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AccessDeniedException } from '../../access/AccessDeniedException.js';
import { InsufficientAuthenticationException } from '../../authentication/AuthenticationExceptions.js';
import { AuthorityAuthorizationDecision } from '../../authorization/AuthorityAuthorizationDecision.js';
import { AuthorizationDeniedException } from '../../authorization/AuthorizationDeniedException.js';
import { FactorAuthorizationDecision } from '../../authorization/FactorAuthorizationDecision.js';
import { RequiredFactor } from '../../authorization/RequiredFactor.js';
import { RequiredFactorError } from '../../authorization/RequiredFactorError.js';
import { DelegatingAuthenticationEntryPoint } from '../authentication/DelegatingAuthenticationEntryPoint.js';
import type { AuthenticationEntryPoint } from '../AuthenticationEntryPoint.js';
import { NullRequestCache } from '../savedrequest/NullRequestCache.js';
import type { RequestCache } from '../savedrequest/RequestCache.js';
import { WebAttributes } from '../WebAttributes.js';
import { AccessDeniedHandler } from './AccessDeniedHandler.js';
import { AccessDeniedHandlerImpl } from './AccessDeniedHandlerImpl.js';

/** Sends a user who was denied for lack of an authority, usually a factor, to the login that gives it. Other denials get a 403. */
@Implements(AccessDeniedHandler)
export class DelegatingMissingAuthorityAccessDeniedHandler implements AccessDeniedHandler {
  readonly #entryPoints: ReadonlyMap<string, AuthenticationEntryPoint>;
  #defaultHandler: AccessDeniedHandler = new AccessDeniedHandlerImpl();
  #requestCache: RequestCache = new NullRequestCache();

  /** @internal */
  constructor(entryPoints: ReadonlyMap<string, AuthenticationEntryPoint>) {
    Assert.notEmpty(entryPoints, 'Call addEntryPointFor() before build()');
    this.#entryPoints = entryPoints;
  }

  static builder(): DelegatingMissingAuthorityAccessDeniedHandler.Builder {
    return new DelegatingMissingAuthorityAccessDeniedHandler.Builder();
  }

  async handle(request: HttpServletRequest, response: HttpServletResponse, denied: AccessDeniedException): Promise<void> {
    const [authorities, factorErrors] = lacksBehind(denied);
    for (const authority of authorities) {
      const entryPoint = this.#entryPoints.get(authority);
      if (!entryPoint) continue;
      await this.#requestCache.saveRequest(request, response);
      if (factorErrors.length > 0) request.setAttribute(WebAttributes.REQUIRED_FACTOR_ERRORS, factorErrors);
      return entryPoint.commence(
        request,
        response,
        new InsufficientAuthenticationException(`A further login is needed, for ${authority}`, denied),
      );
    }
    return this.#defaultHandler.handle(request, response, denied);
  }

  setDefaultAccessDeniedHandler(defaultAccessDeniedHandler: Lambda<AccessDeniedHandler, 'handle'>): void {
    this.#defaultHandler = AccessDeniedHandler.of(defaultAccessDeniedHandler);
  }

  /** Where the request is kept during the login. By default, nowhere. */
  setRequestCache(requestCache: RequestCache): void {
    Assert.notNull(requestCache, 'setRequestCache needs a cache');
    this.#requestCache = requestCache;
  }
}

/** The authorities that would have helped, and what is wrong with those of them that are factors. */
function lacksBehind(denied: AccessDeniedException): [string[], readonly RequiredFactorError[]] {
  const result = causesOf(denied)
    .find((cause) => cause instanceof AuthorizationDeniedException)
    ?.getAuthorizationResult();
  if (result instanceof FactorAuthorizationDecision) {
    return [result.getFactorErrors().map((error) => error.getRequiredFactor().getAuthority()), result.getFactorErrors()];
  }
  if (!(result instanceof AuthorityAuthorizationDecision)) return [[], []];
  const names = result.getAuthorities().flatMap((authority) => authority.getAuthority() ?? []);
  const factors = names.filter((name) => name.startsWith('FACTOR_')).map((name) => RequiredFactor.withAuthority(name).build());
  return [names, factors.map((factor) => RequiredFactorError.createMissing(factor))];
}

export namespace DelegatingMissingAuthorityAccessDeniedHandler {
  /** Pairs authorities with the entry points that lead to them. */
  export class Builder {
    readonly #builders = new Map<string, DelegatingAuthenticationEntryPoint.Builder>();

    /** An entry point replaces those that the authority had. A function is given their builder, to add to. */
    addEntryPointFor(
      entryPoint: AuthenticationEntryPoint | Consumer<DelegatingAuthenticationEntryPoint.Builder>,
      missingAuthority: string,
    ): this {
      Assert.hasText(missingAuthority, 'addEntryPointFor needs the name of an authority');
      const adding = typeof entryPoint === 'function';
      const builder = (adding && this.#builders.get(missingAuthority)) || DelegatingAuthenticationEntryPoint.builder();
      if (adding) requireSync(entryPoint(builder), this, 'addEntryPointFor');
      else builder.defaultEntryPoint(entryPoint);
      this.#builders.set(missingAuthority, builder);
      return this;
    }

    build(): DelegatingMissingAuthorityAccessDeniedHandler {
      return new DelegatingMissingAuthorityAccessDeniedHandler(
        new Map(Array.from(this.#builders, ([authority, builder]) => [authority, builder.build()])),
      );
    }
  }
}
