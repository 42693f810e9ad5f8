// Spring tells these beans apart by their type arguments, which leave no trace here. Their class or their name says it instead.
import type { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Class } from '../../../../../lang/Class.js';
import { OAuth2AccessTokenResponseClient } from '../../../../oauth2/client/endpoint/OAuth2AccessTokenResponseClient.js';
import type { OAuth2AuthorizationCodeGrantRequest } from '../../../../oauth2/client/endpoint/OAuth2AuthorizationCodeGrantRequest.js';
import { RestClientAuthorizationCodeTokenResponseClient } from '../../../../oauth2/client/endpoint/RestClientAuthorizationCodeTokenResponseClient.js';
import { RestClientClientCredentialsTokenResponseClient } from '../../../../oauth2/client/endpoint/RestClientClientCredentialsTokenResponseClient.js';
import { RestClientRefreshTokenTokenResponseClient } from '../../../../oauth2/client/endpoint/RestClientRefreshTokenTokenResponseClient.js';
import { OidcUserService } from '../../../../oauth2/client/oidc/userinfo/OidcUserService.js';
import { DefaultOAuth2UserService } from '../../../../oauth2/client/userinfo/DefaultOAuth2UserService.js';
import { OAuth2UserService } from '../../../../oauth2/client/userinfo/OAuth2UserService.js';

interface Family<R extends string> {
  readonly type: Class<object>;
  readonly roles: Readonly<Record<R, { readonly type: Class<object>; readonly name: string }>>;
}

export const USER_SERVICES = {
  type: OAuth2UserService,
  roles: {
    oidc: { type: OidcUserService, name: 'oidcUserService' },
    oauth2: { type: DefaultOAuth2UserService, name: 'oauth2UserService' },
  },
};

export const TOKEN_CLIENTS = {
  type: OAuth2AccessTokenResponseClient,
  roles: {
    code: { type: RestClientAuthorizationCodeTokenResponseClient, name: 'authorizationCodeAccessTokenResponseClient' },
    refresh: { type: RestClientRefreshTokenTokenResponseClient, name: 'refreshTokenAccessTokenResponseClient' },
    credentials: { type: RestClientClientCredentialsTokenResponseClient, name: 'clientCredentialsAccessTokenResponseClient' },
  },
};

/**
 * The bean for a role. One whose role is unknown is an error, unless it is among those `used`, or `used` is null: it may be there
 * to turn users away, and must not be passed over in silence.
 */
export function beanFor<T, R extends string>(
  context: ApplicationContext | null,
  family: Family<R>,
  role: R,
  used: unknown[] | null,
): T | null {
  const roles = Object.entries<Family<R>['roles'][R]>(family.roles);
  const beans = Array.from(context?.getBeansOfType(family.type) ?? [], ([name, bean]) => {
    const known = roles.find(([, each]) => each.name === name) ?? roles.find(([, each]) => bean instanceof each.type);
    return { name, bean, role: known?.[0] };
  });
  const fitting = beans.filter((each) => each.role === role);
  const named = fitting.find((each) => each.name === family.roles[role].name);
  const unclear = named
    ? []
    : fitting.length > 1
      ? fitting
      : fitting.length === 1
        ? []
        : beans.filter((each) => !each.role && used?.includes(each.bean) === false);
  Assert.state(
    unclear.length === 0,
    () =>
      `It is not clear what the ${family.type.name} bean ${unclear.map((each) => `"${each.name}"`).join(' or ')} is for. ` +
      `Name it ${roles.map(([, each]) => each.name).join(' or ')}, or pass it to the configurer.`,
  );
  return ((named ?? fitting[0])?.bean as T | undefined) ?? null;
}

export function codeClientOf(
  context: ApplicationContext | null,
): OAuth2AccessTokenResponseClient<OAuth2AuthorizationCodeGrantRequest> {
  return (
    beanFor<OAuth2AccessTokenResponseClient, keyof typeof TOKEN_CLIENTS.roles>(context, TOKEN_CLIENTS, 'code', []) ??
    new RestClientAuthorizationCodeTokenResponseClient()
  );
}
