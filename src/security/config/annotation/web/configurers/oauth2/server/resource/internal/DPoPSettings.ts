import type { Lambda } from '../../../../../../../../../lang/Functions.js';
import { StringUtils } from '../../../../../../../../../lang/StringUtils.js';
import type { AuthenticationManager } from '../../../../../../../../authentication/AuthenticationManager.js';
import type { DPoPProofContext } from '../../../../../../../../oauth2/jwt/DPoPProofContext.js';
import type { JwtDecoderFactory } from '../../../../../../../../oauth2/jwt/JwtDecoderFactory.js';
import { DPoPAuthenticationProvider } from '../../../../../../../../oauth2/server/resource/authentication/DPoPAuthenticationProvider.js';
import { DPoPAuthenticationConverter } from '../../../../../../../../oauth2/server/resource/web/authentication/DPoPAuthenticationConverter.js';
import { DPoPAuthenticationEntryPoint } from '../../../../../../../../oauth2/server/resource/web/DPoPAuthenticationEntryPoint.js';
import type { AuthenticationConverter } from '../../../../../../../../web/authentication/AuthenticationConverter.js';
import { AuthenticationEntryPointFailureHandler } from '../../../../../../../../web/authentication/AuthenticationEntryPointFailureHandler.js';
import type { AuthenticationFailureHandler } from '../../../../../../../../web/authentication/AuthenticationFailureHandler.js';
import { AuthenticationFilter } from '../../../../../../../../web/authentication/AuthenticationFilter.js';
import type { AuthenticationSuccessHandler } from '../../../../../../../../web/authentication/AuthenticationSuccessHandler.js';
import type { RequestMatcher } from '../../../../../../../../web/util/matcher/RequestMatcher.js';

type Verifiers = Lambda<JwtDecoderFactory<DPoPProofContext>, 'createDecoder'>;

export class DPoPSettings {
  #matcher: Lambda<RequestMatcher, 'matches'> = (request) =>
    StringUtils.startsWithIgnoreCase(request.getHeader('Authorization'), 'DPoP');
  #converter: Lambda<AuthenticationConverter, 'convert'> = new DPoPAuthenticationConverter();
  #successHandler: Lambda<AuthenticationSuccessHandler, 'onAuthenticationSuccess'> = () => undefined;
  #failureHandler: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'> = new AuthenticationEntryPointFailureHandler(
    new DPoPAuthenticationEntryPoint(),
  );
  #verifiers: Verifiers | null = null;

  /** By default, requests whose Authorization header starts with `DPoP`. */
  requestMatcher(matcher: Lambda<RequestMatcher, 'matches'>): this {
    this.#matcher = matcher;
    return this;
  }

  authenticationConverter(converter: Lambda<AuthenticationConverter, 'convert'>): this {
    this.#converter = converter;
    return this;
  }

  authenticationSuccessHandler(handler: Lambda<AuthenticationSuccessHandler, 'onAuthenticationSuccess'>): this {
    this.#successHandler = handler;
    return this;
  }

  authenticationFailureHandler(handler: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'>): this {
    this.#failureHandler = handler;
    return this;
  }

  dPoPProofVerifierFactory(factory: Verifiers): this {
    this.#verifiers = factory;
    return this;
  }

  /** @internal */
  provider(tokenManager: Lambda<AuthenticationManager, 'authenticate'>): DPoPAuthenticationProvider {
    const provider = new DPoPAuthenticationProvider(tokenManager);
    if (this.#verifiers) provider.setDPoPProofVerifierFactory(this.#verifiers);
    return provider;
  }

  /** @internal */
  filter(manager: AuthenticationManager): AuthenticationFilter {
    const filter = new AuthenticationFilter(manager, this.#converter);
    filter.setRequestMatcher(this.#matcher);
    filter.setSuccessHandler(this.#successHandler);
    filter.setFailureHandler(this.#failureHandler);
    return filter;
  }
}
