import type { ApplicationContext } from '../../../../../../../../context/ApplicationContext.js';
import { Assert } from '../../../../../../../../lang/Assert.js';
import type { Consumer, Lambda } from '../../../../../../../../lang/Functions.js';
import { requireSync } from '../../../../../../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../../../../../../servlet/http/HttpServletRequest.js';
import type { AuthenticationManager } from '../../../../../../../authentication/AuthenticationManager.js';
import { AuthenticationManagerResolver } from '../../../../../../../authentication/AuthenticationManagerResolver.js';
import type { Authentication } from '../../../../../../../core/Authentication.js';
import { FactorGrantedAuthority } from '../../../../../../../core/authority/FactorGrantedAuthority.js';
import { OAuth2AuthenticationException } from '../../../../../../../oauth2/core/OAuth2AuthenticationException.js';
import { currentExchange } from '../../../../../../../oauth2/core/internal/currentExchange.js';
import type { OAuth2ProtectedResourceMetadata } from '../../../../../../../oauth2/server/resource/OAuth2ProtectedResourceMetadata.js';
import { BearerTokenAccessDeniedHandler } from '../../../../../../../oauth2/server/resource/web/access/BearerTokenAccessDeniedHandler.js';
import { BearerTokenAuthenticationConverter } from '../../../../../../../oauth2/server/resource/web/authentication/BearerTokenAuthenticationConverter.js';
import { BearerTokenAuthenticationFilter } from '../../../../../../../oauth2/server/resource/web/authentication/BearerTokenAuthenticationFilter.js';
import { BearerTokenAuthenticationEntryPoint } from '../../../../../../../oauth2/server/resource/web/BearerTokenAuthenticationEntryPoint.js';
import { BearerTokenResolver } from '../../../../../../../oauth2/server/resource/web/BearerTokenResolver.js';
import { DefaultBearerTokenResolver } from '../../../../../../../oauth2/server/resource/web/DefaultBearerTokenResolver.js';
import { OAuth2ProtectedResourceMetadataFilter } from '../../../../../../../oauth2/server/resource/web/OAuth2ProtectedResourceMetadataFilter.js';
import { AccessDeniedHandler } from '../../../../../../../web/access/AccessDeniedHandler.js';
import { AccessDeniedHandlerImpl } from '../../../../../../../web/access/AccessDeniedHandlerImpl.js';
import { DelegatingAccessDeniedHandler } from '../../../../../../../web/access/DelegatingAccessDeniedHandler.js';
import { AuthenticationConverter } from '../../../../../../../web/authentication/AuthenticationConverter.js';
import type { DelegatingAuthenticationEntryPoint } from '../../../../../../../web/authentication/DelegatingAuthenticationEntryPoint.js';
import { authenticateWith } from '../../../../../../../web/authentication/internal/logins.js';
import { AbstractPreAuthenticatedProcessingFilter } from '../../../../../../../web/authentication/preauth/AbstractPreAuthenticatedProcessingFilter.js';
import { AuthenticationEntryPoint } from '../../../../../../../web/AuthenticationEntryPoint.js';
import { CsrfException } from '../../../../../../../web/csrf/CsrfException.js';
import { required } from '../../../../../../../web/internal/required.js';
import { OrRequestMatcher } from '../../../../../../../web/util/matcher/OrRequestMatcher.js';
import { RequestMatcher } from '../../../../../../../web/util/matcher/RequestMatcher.js';
import { optionalBean } from '../../../../../../internal/beans.js';
import { type Customizing, customize } from '../../../../../../internal/customize.js';
import type { HttpSecurity } from '../../../../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../../../../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from '../../../AbstractHttpConfigurer.js';
import { isProgram } from '../../../internal/clients.js';
import { peer } from '../../../internal/peers.js';
import { authenticationManagerOf } from '../../../internal/shared.js';
import { warnOfUnused } from '../../../internal/warnOfUnused.js';
import { DPoPSettings } from './internal/DPoPSettings.js';
import { JwtSettings, OpaqueTokenSettings } from './internal/tokenConfigurers.js';

type Resolver = AuthenticationManagerResolver<HttpServletRequest>;

/** Logs callers in by bearer token: a JWT or an opaque one. A request that carries a token needs no CSRF token. */
export class OAuth2ResourceServerConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  OAuth2ResourceServerConfigurer<H>,
  H
> {
  readonly #context: ApplicationContext | null;
  readonly #metadata = new OAuth2ResourceServerConfigurer.ProtectedResourceMetadataConfigurer();
  #entryPoint: AuthenticationEntryPoint = new BearerTokenAuthenticationEntryPoint();
  #deniedHandler: AccessDeniedHandler = new DelegatingAccessDeniedHandler(
    new Map([[CsrfException, new AccessDeniedHandlerImpl()]]),
    new BearerTokenAccessDeniedHandler(),
  );
  #resolver: Resolver | null = null;
  #converter: AuthenticationConverter | null = null;
  #jwt: OAuth2ResourceServerConfigurer.JwtConfigurer<this> | null = null;
  #opaque: OAuth2ResourceServerConfigurer.OpaqueTokenConfigurer | null = null;
  #dPoP: OAuth2ResourceServerConfigurer.DPoPConfigurer | null = null;

  constructor(context: ApplicationContext | null = null) {
    super();
    this.#context = context;
  }

  accessDeniedHandler(handler: Lambda<AccessDeniedHandler, 'handle'>): this {
    this.#deniedHandler = AccessDeniedHandler.of(handler);
    return this;
  }

  authenticationEntryPoint(entryPoint: Lambda<AuthenticationEntryPoint, 'commence'>): this {
    this.#entryPoint = AuthenticationEntryPoint.of(entryPoint);
    return this;
  }

  /** Picks a manager for each request, in place of `jwt()` or `opaqueToken()`. */
  authenticationManagerResolver(resolver: Lambda<Resolver, 'resolve'>): this {
    this.#resolver = AuthenticationManagerResolver.of(resolver);
    return this;
  }

  /** By default, the BearerTokenResolver bean, or else the Authorization header. */
  bearerTokenResolver(resolver: Lambda<BearerTokenResolver, 'resolve'>): this {
    return this.authenticationConverter(converterFor(resolver));
  }

  /** Replaces the resolver. With CSRF protection on, it must answer at once. By default, the AuthenticationConverter bean. */
  authenticationConverter(converter: Lambda<AuthenticationConverter, 'convert'>): this {
    this.#converter = AuthenticationConverter.of(converter);
    return this;
  }

  jwt(customizer: Customizing<OAuth2ResourceServerConfigurer.JwtConfigurer<this>>): this;
  /** Spring Security 5's form. */
  jwt(): OAuth2ResourceServerConfigurer.JwtConfigurer<this>;
  jwt(
    customizer?: Customizing<OAuth2ResourceServerConfigurer.JwtConfigurer<this>>,
  ): this | OAuth2ResourceServerConfigurer.JwtConfigurer<this> {
    const jwt = customize((this.#jwt ??= new OAuth2ResourceServerConfigurer.JwtConfigurer(this)), customizer);
    return customizer ? this : jwt;
  }

  opaqueToken(customizer: Customizing<OAuth2ResourceServerConfigurer.OpaqueTokenConfigurer>): this;
  /** Spring Security 5's form. */
  opaqueToken(): OAuth2ResourceServerConfigurer.OpaqueTokenConfigurer;
  opaqueToken(
    customizer?: Customizing<OAuth2ResourceServerConfigurer.OpaqueTokenConfigurer>,
  ): this | OAuth2ResourceServerConfigurer.OpaqueTokenConfigurer {
    const opaque = customize((this.#opaque ??= new OAuth2ResourceServerConfigurer.OpaqueTokenConfigurer()), customizer);
    return customizer ? this : opaque;
  }

  /** Also accepts tokens that are bound to a key, each with its proof. */
  dPoP(customizer: Customizing<OAuth2ResourceServerConfigurer.DPoPConfigurer>): this {
    customize((this.#dPoP ??= new OAuth2ResourceServerConfigurer.DPoPConfigurer()), customizer);
    return this;
  }

  protectedResourceMetadata(customizer: Customizing<OAuth2ResourceServerConfigurer.ProtectedResourceMetadataConfigurer>): this {
    customize(this.#metadata, customizer);
    return this;
  }

  override init(http: H): void {
    const chosen = [this.#jwt, this.#opaque, this.#resolver].filter((each) => each !== null).length;
    Assert.state(
      chosen === 1,
      `oauth2ResourceServer needs exactly one of jwt(), opaqueToken() and authenticationManagerResolver(), but has ${chosen}. A resolver can serve both kinds of token.`,
    );
    const hasToken = RequestMatcher.of((request) => this.#carriesToken(request));
    const handling = peer(http, 'exceptionHandling');
    if (handling) {
      const callers = new OrRequestMatcher(hasToken, isProgram(http));
      handling.defaultAccessDeniedHandlerFor(this.#deniedHandler, hasToken);
      handling.defaultAuthenticationEntryPointFor(this.#entryPoint, callers);
      handling.defaultDeniedHandlerForMissingAuthority(
        (entryPoints: DelegatingAuthenticationEntryPoint.Builder) => entryPoints.addEntryPointFor(this.#entryPoint, callers),
        FactorGrantedAuthority.BEARER_AUTHORITY,
      );
    }
    peer(http, 'csrf')?.ignoringRequestMatchers(hasToken);
    const kind = this.#jwt ?? this.#opaque;
    if (kind && !kind.ownManager()) http.authenticationProvider(this.postProcess(kind.provider(this.#context)));
    else if (kind)
      warnOfUnused(
        'oauth2ResourceServer()',
        kind.providerSettings(),
        'its authenticationManager() checks tokens by itself. Set that up instead.',
      );
    if (this.#dPoP)
      http.authenticationProvider(this.postProcess(this.#dPoP.provider((attempt) => this.#checkAccessToken(http, attempt))));
  }

  override configure(http: H): void {
    const filter = new BearerTokenAuthenticationFilter(this.#resolver ?? this.#tokenManager(http), this.#getConverter());
    filter.setAuthenticationEntryPoint(this.#entryPoint);
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    http.addFilter(this.postProcess(filter));
    if (this.#dPoP) {
      const proofFilter = this.#dPoP.filter(authenticationManagerOf(http, this));
      proofFilter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
      http.addFilter(this.postProcess(proofFilter));
    }
    http.addFilterBefore(this.postProcess(this.#metadata.filter()), AbstractPreAuthenticatedProcessingFilter);
  }

  #tokenManager(http: H): AuthenticationManager {
    return (this.#jwt ?? this.#opaque)?.ownManager() ?? authenticationManagerOf(http, this);
  }

  async #checkAccessToken(http: H, attempt: Authentication): Promise<Authentication> {
    const manager = this.#resolver
      ? await this.#resolver.resolve(required(currentExchange().request, 'request from a RequestContextFilter'))
      : this.#tokenManager(http);
    return authenticateWith(manager, attempt);
  }

  #getConverter(): AuthenticationConverter {
    return (this.#converter ??=
      optionalBean(this.#context, AuthenticationConverter) ??
      converterFor(optionalBean(this.#context, BearerTokenResolver) ?? new DefaultBearerTokenResolver()));
  }

  #carriesToken(request: HttpServletRequest): boolean {
    const converter = this.#getConverter();
    try {
      return requireSync(converter.convert(request), converter, 'convert') != null;
    } catch (failure) {
      if (failure instanceof OAuth2AuthenticationException) return false;
      throw failure;
    }
  }
}

function converterFor(resolver: Lambda<BearerTokenResolver, 'resolve'>): AuthenticationConverter {
  const converter = new BearerTokenAuthenticationConverter();
  converter.setBearerTokenResolver(resolver);
  return converter;
}

export namespace OAuth2ResourceServerConfigurer {
  /** Sets how JWTs are verified, and turned into logins. */
  export class JwtConfigurer<S = OAuth2ResourceServerConfigurer> extends JwtSettings<S> {}

  /** Sets how opaque tokens are looked up, and turned into logins. */
  export class OpaqueTokenConfigurer extends OpaqueTokenSettings {}

  /** Sets how requests with a DPoP proof are recognised, checked and answered. */
  export class DPoPConfigurer extends DPoPSettings {}

  /** Sets what `/.well-known/oauth-protected-resource` says. */
  export class ProtectedResourceMetadataConfigurer {
    readonly #filter = new OAuth2ProtectedResourceMetadataFilter();

    protectedResourceMetadataCustomizer(customizer: Consumer<OAuth2ProtectedResourceMetadata.Builder>): this {
      this.#filter.setProtectedResourceMetadataCustomizer(customizer);
      return this;
    }

    /** @internal */
    filter(): OAuth2ProtectedResourceMetadataFilter {
      return this.#filter;
    }
  }
}
