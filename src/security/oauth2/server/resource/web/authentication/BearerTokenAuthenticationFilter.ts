import { Assert } from '../../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../../lang/Functions.js';
import { andThen, tryCatch } from '../../../../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../../../../web/filter/OncePerRequestFilter.js';
import type { AuthenticationDetailsSource } from '../../../../../authentication/AuthenticationDetailsSource.js';
import { AuthenticationManager } from '../../../../../authentication/AuthenticationManager.js';
import type { AuthenticationManagerResolver } from '../../../../../authentication/AuthenticationManagerResolver.js';
import type { Authentication } from '../../../../../core/Authentication.js';
import { SecurityContextHolder } from '../../../../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../../../core/context/SecurityContextHolderStrategy.js';
import { AuthenticationConverter } from '../../../../../web/authentication/AuthenticationConverter.js';
import { AuthenticationEntryPointFailureHandler } from '../../../../../web/authentication/AuthenticationEntryPointFailureHandler.js';
import { AuthenticationFailureHandler } from '../../../../../web/authentication/AuthenticationFailureHandler.js';
import {
  asLoginFailure,
  authenticateWith,
  makeCurrent,
  withEarlierFactors,
} from '../../../../../web/authentication/internal/logins.js';
import { AuthenticationEntryPoint } from '../../../../../web/AuthenticationEntryPoint.js';
import { RequestAttributeSecurityContextRepository } from '../../../../../web/context/RequestAttributeSecurityContextRepository.js';
import type { SecurityContextRepository } from '../../../../../web/context/SecurityContextRepository.js';
import { ChainPosition } from '../../../../../web/internal/ChainPosition.js';
import { required } from '../../../../../web/internal/required.js';
import { OAuth2AuthenticationException } from '../../../../core/OAuth2AuthenticationException.js';
import { claimsBehind, refuseUnproven } from '../../internal/boundTokens.js';
import { BearerTokenAuthenticationEntryPoint } from '../BearerTokenAuthenticationEntryPoint.js';
import type { BearerTokenResolver } from '../BearerTokenResolver.js';
import { BearerTokenAuthenticationConverter } from './BearerTokenAuthenticationConverter.js';

type Resolver = AuthenticationManagerResolver<HttpServletRequest>;

/**
 * Logs in the bearer of a token for the length of the request, and passes on a request that has none. A bad token ends the request,
 * even where its URL is open to all. So does a token that is bound to a key, or to a certificate that the client did not present.
 */
@ChainPosition('BearerTokenAuthenticationFilter')
export class BearerTokenAuthenticationFilter extends OncePerRequestFilter {
  readonly #resolver: Resolver;
  readonly #converter: AuthenticationConverter;
  #strategy = SecurityContextHolder.getContextHolderStrategy();
  #repository: SecurityContextRepository = new RequestAttributeSecurityContextRepository();
  #entryPoint: AuthenticationEntryPoint = new BearerTokenAuthenticationEntryPoint();
  #failureHandler: AuthenticationFailureHandler = new AuthenticationEntryPointFailureHandler((request, response, failure) =>
    this.#entryPoint.commence(request, response, failure),
  );

  /** A plain function is taken for a manager; write a resolver as `AuthenticationManagerResolver.of(...)`. */
  constructor(
    managerOrResolver: Lambda<AuthenticationManager, 'authenticate'> | Resolver,
    converter: Lambda<AuthenticationConverter, 'convert'> = new BearerTokenAuthenticationConverter(),
  ) {
    super();
    if ('resolve' in required(managerOrResolver, 'AuthenticationManager')) this.#resolver = managerOrResolver as Resolver;
    else {
      const manager = AuthenticationManager.of(managerOrResolver as AuthenticationManager);
      this.#resolver = { resolve: () => manager };
    }
    this.#converter = AuthenticationConverter.of(converter);
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    const found = tryCatch<Authentication | OAuth2AuthenticationException | null>(
      () => this.#converter.convert(request),
      keepMalformed,
    );
    return andThen(found, (attempt) => {
      if (attempt == null) return chain.doFilter(request, response);
      if (attempt instanceof OAuth2AuthenticationException) return this.#entryPoint.commence(request, response, attempt);
      return tryCatch(
        () => andThen(this.#logIn(attempt, request, response), () => chain.doFilter(request, response)),
        (failure) => this.#refuse(failure, request, response),
      );
    });
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  setSecurityContextRepository(repository: SecurityContextRepository): void {
    this.#repository = required(repository, 'SecurityContextRepository');
  }

  setAuthenticationEntryPoint(entryPoint: Lambda<AuthenticationEntryPoint, 'commence'>): void {
    this.#entryPoint = AuthenticationEntryPoint.of(entryPoint);
  }

  /** By default a bad token goes to the entry point, and an AuthenticationServiceException is thrown on, to become a 500. */
  setAuthenticationFailureHandler(handler: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'>): void {
    this.#failureHandler = AuthenticationFailureHandler.of(handler);
  }

  setBearerTokenResolver(resolver: Lambda<BearerTokenResolver, 'resolve'>): void {
    this.#standardConverter().setBearerTokenResolver(resolver);
  }

  setAuthenticationDetailsSource(source: Lambda<AuthenticationDetailsSource<HttpServletRequest>, 'buildDetails'>): void {
    this.#standardConverter().setAuthenticationDetailsSource(source);
  }

  #standardConverter(): BearerTokenAuthenticationConverter {
    Assert.isInstanceOf(
      BearerTokenAuthenticationConverter,
      this.#converter,
      'This filter has a converter of your own, so set this on the converter',
    );
    return this.#converter;
  }

  #logIn(attempt: Authentication, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const checked = andThen(this.#resolver.resolve(request), (manager) => authenticateWith(manager, attempt));
    return andThen(checked, (result) => {
      refuseUnproven(claimsBehind(attempt, result), request);
      return this.#repository.saveContext(
        makeCurrent(withEarlierFactors(result, this.#strategy), this.#strategy),
        request,
        response,
      );
    });
  }

  #refuse(thrown: unknown, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const failure = asLoginFailure(thrown, request, this.logger);
    this.#strategy.clearContext();
    return this.#failureHandler.onAuthenticationFailure(request, response, failure);
  }
}

function keepMalformed(failure: unknown): OAuth2AuthenticationException {
  if (failure instanceof OAuth2AuthenticationException) return failure;
  throw failure;
}
