import { Assert } from '../../../../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../../../../lang/Functions.js';
import { GrantedAuthoritiesMapper } from '../../../../../../../core/authority/mapping/GrantedAuthoritiesMapper.js';
import type { CodeClient } from '../../../../../../../oauth2/client/authentication/internal/LoginProvider.js';
import { OAuth2AccessTokenResponseClient } from '../../../../../../../oauth2/client/endpoint/OAuth2AccessTokenResponseClient.js';
import type { OidcUserRequest } from '../../../../../../../oauth2/client/oidc/userinfo/OidcUserRequest.js';
import { OAuth2UserService } from '../../../../../../../oauth2/client/userinfo/OAuth2UserService.js';
import type { OidcUser } from '../../../../../../../oauth2/core/oidc/user/OidcUser.js';
import { NestedConfig, RedirectConfig } from './clientParts.js';

export type OidcUsers = OAuth2UserService<OidcUserRequest, OidcUser>;

/** The way to the provider. */
export class AuthorizationEndpointConfig<P = unknown> extends RedirectConfig<P> {
  /** What the links to providers start with. `/oauth2/authorization` by default. */
  baseUri(authorizationRequestBaseUri: string): this {
    Assert.hasText(authorizationRequestBaseUri, 'A base URI is required, such as /oauth2/authorization');
    this.settings.baseUri = authorizationRequestBaseUri;
    return this;
  }
}

/** The way back from the provider. */
export class RedirectionEndpointConfig<P = unknown> extends NestedConfig<P> {
  /** @internal */
  readonly settings: { baseUri?: string } = {};

  /** The pattern that the registrations' redirect URIs fit. `/login/oauth2/code/*` by default. */
  baseUri(authorizationResponseBaseUri: string): this {
    Assert.hasText(authorizationResponseBaseUri, 'A pattern is required, such as /login/oauth2/code/*');
    this.settings.baseUri = authorizationResponseBaseUri;
    return this;
  }
}

/** How a code is redeemed. */
export class TokenEndpointConfig<P = unknown> extends NestedConfig<P> {
  /** @internal */
  readonly settings: { client?: CodeClient } = {};

  accessTokenResponseClient(client: CodeClient): this {
    this.settings.client = OAuth2AccessTokenResponseClient.of(client);
    return this;
  }
}

/** How the user and their authorities are found. */
export class UserInfoEndpointConfig<P = unknown> extends NestedConfig<P> {
  /** @internal */
  readonly settings: { oauth2?: OAuth2UserService; oidc?: OidcUsers; mapper?: GrantedAuthoritiesMapper } = {};

  /** For logins without the scope `openid`. */
  userService(userService: Lambda<OAuth2UserService, 'loadUser'>): this {
    this.settings.oauth2 = OAuth2UserService.of(userService);
    return this;
  }

  /** For logins with the scope `openid`. */
  oidcUserService(oidcUserService: Lambda<OidcUsers, 'loadUser'>): this {
    this.settings.oidc = OAuth2UserService.of(oidcUserService);
    return this;
  }

  userAuthoritiesMapper(userAuthoritiesMapper: Lambda<GrantedAuthoritiesMapper, 'mapAuthorities'>): this {
    this.settings.mapper = GrantedAuthoritiesMapper.of(userAuthoritiesMapper);
    return this;
  }
}
