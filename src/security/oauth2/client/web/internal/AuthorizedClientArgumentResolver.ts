import { Assert } from '../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Supplier } from '../../../../../lang/Functions.js';
import { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';
import type { NativeWebRequest } from '../../../../../web/context/request/NativeWebRequest.js';
import type { MethodParameter } from '../../../../../web/method/MethodParameter.js';
import type { HandlerMethodArgumentResolver } from '../../../../../web/method/support/HandlerMethodArgumentResolver.js';
import type { SecurityContextHolderStrategy } from '../../../../core/context/SecurityContextHolderStrategy.js';
import { RegisteredOAuth2AuthorizedClient } from '../../annotation/RegisteredOAuth2AuthorizedClient.js';
import { OAuth2AuthenticationToken } from '../../authentication/OAuth2AuthenticationToken.js';
import { TEST_CLIENTS } from '../../internal/testClients.js';
import type { OAuth2AuthorizedClient } from '../../OAuth2AuthorizedClient.js';
import type { OAuth2AuthorizedClientManager } from '../../OAuth2AuthorizedClientManager.js';
import { OAuth2AuthorizeRequest } from '../../OAuth2AuthorizeRequest.js';

/** Resolves `@RegisteredOAuth2AuthorizedClient`. */
export class AuthorizedClientArgumentResolver implements HandlerMethodArgumentResolver {
  readonly #manager: Supplier<OAuth2AuthorizedClientManager>;
  readonly #strategy: SecurityContextHolderStrategy;

  constructor(manager: Supplier<OAuth2AuthorizedClientManager>, strategy: SecurityContextHolderStrategy) {
    this.#manager = manager;
    this.#strategy = strategy;
  }

  supportsParameter(parameter: MethodParameter): boolean {
    return parameter.hasParameterAnnotation(RegisteredOAuth2AuthorizedClient);
  }

  resolveArgument(parameter: MethodParameter, _container: unknown, webRequest: NativeWebRequest): Awaitable<unknown> {
    const principal = this.#strategy.getContext().getAuthentication();
    const named = parameter.getParameterAnnotation(RegisteredOAuth2AuthorizedClient);
    const id =
      named?.registrationId ||
      named?.value ||
      (principal instanceof OAuth2AuthenticationToken ? principal.getAuthorizedClientRegistrationId() : null);
    Assert.notNull(id, "The user did not log in by OAuth 2.0, so name the registration: @RegisteredOAuth2AuthorizedClient('id')");
    const request = webRequest.getNativeRequest();
    const forTest = request.getAttribute<ReadonlyMap<string, OAuth2AuthorizedClient>>(TEST_CLIENTS)?.get(id);
    if (forTest) return forTest;
    return this.#manager().authorize(
      OAuth2AuthorizeRequest.withClientRegistrationId(id)
        .principal(principal ?? 'anonymousUser')
        .attribute(HttpServletRequest.name, request)
        .attribute(HttpServletResponse.name, webRequest.getNativeResponse())
        .build(),
    );
  }
}
