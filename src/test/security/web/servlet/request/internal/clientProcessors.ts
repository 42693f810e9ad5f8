import type { Consumer } from '../../../../../../lang/Functions.js';
import { requireSync } from '../../../../../../lang/internal/awaitables.js';
import type { GrantedAuthority } from '../../../../../../security/core/GrantedAuthority.js';
import { toAuthorities } from '../../../../../../security/core/internal/authorityLists.js';
import { OAuth2AuthorizedClient } from '../../../../../../security/oauth2/client/OAuth2AuthorizedClient.js';
import { OAuth2AuthenticationToken } from '../../../../../../security/oauth2/client/authentication/OAuth2AuthenticationToken.js';
import { TEST_CLIENTS } from '../../../../../../security/oauth2/client/internal/testClients.js';
import { ClientRegistration } from '../../../../../../security/oauth2/client/registration/ClientRegistration.js';
import { AuthorizationGrantType } from '../../../../../../security/oauth2/core/AuthorizationGrantType.js';
import { OAuth2AccessToken } from '../../../../../../security/oauth2/core/OAuth2AccessToken.js';
import { OidcIdToken } from '../../../../../../security/oauth2/core/oidc/OidcIdToken.js';
import { OidcUserInfo } from '../../../../../../security/oauth2/core/oidc/OidcUserInfo.js';
import { DefaultOidcUser } from '../../../../../../security/oauth2/core/oidc/user/DefaultOidcUser.js';
import type { OidcUser } from '../../../../../../security/oauth2/core/oidc/user/OidcUser.js';
import { OidcUserAuthority } from '../../../../../../security/oauth2/core/oidc/user/OidcUserAuthority.js';
import { DefaultOAuth2User } from '../../../../../../security/oauth2/core/user/DefaultOAuth2User.js';
import type { OAuth2User } from '../../../../../../security/oauth2/core/user/OAuth2User.js';
import { OAuth2UserAuthority } from '../../../../../../security/oauth2/core/user/OAuth2UserAuthority.js';
import type { MockHttpServletRequest } from '../../../../../mock/web/MockHttpServletRequest.js';
import type { RequestPostProcessor } from '../../../../../web/servlet/request/RequestPostProcessor.js';
import { type Authorities } from '../../../../internal/users.js';
import { authenticate } from './processors.js';

function registrationBuilder(id: string): ClientRegistration.Builder {
  return ClientRegistration.withRegistrationId(id)
    .authorizationGrantType(AuthorizationGrantType.AUTHORIZATION_CODE)
    .clientId('test-client')
    .clientSecret('test-secret')
    .redirectUri('https://client.example.org')
    .authorizationUri('https://idp.example.org/oauth/authorize')
    .tokenUri('https://idp.example.org/oauth/token');
}

/** An authorized client: by default of the principal `user`, with the token `access-token` and the scope `read`. */
export class OAuth2ClientRequestPostProcessor implements RequestPostProcessor {
  readonly #id: string;
  #registration: ClientRegistration;
  #principalName = 'user';
  #token = new OAuth2AccessToken(OAuth2AccessToken.TokenType.BEARER, 'access-token', null, null, ['read']);

  constructor(registrationId = 'test') {
    this.#id = registrationId;
    this.#registration = registrationBuilder(registrationId).build();
  }

  clientRegistration(registration: ClientRegistration | Consumer<ClientRegistration.Builder>): this {
    const builder = registrationBuilder(this.#id);
    if (typeof registration === 'function') requireSync(registration(builder), this, 'clientRegistration');
    this.#registration = typeof registration === 'function' ? builder.build() : registration;
    return this;
  }

  principalName(principalName: string): this {
    this.#principalName = principalName;
    return this;
  }

  accessToken(accessToken: OAuth2AccessToken): this {
    this.#token = accessToken;
    return this;
  }

  postProcessRequest(request: MockHttpServletRequest): MockHttpServletRequest {
    const clients = new Map(request.getAttribute<Map<string, OAuth2AuthorizedClient>>(TEST_CLIENTS));
    clients.set(
      this.#registration.getRegistrationId(),
      new OAuth2AuthorizedClient(this.#registration, this.#principalName, this.#token),
    );
    request.setAttribute(TEST_CLIENTS, clients);
    return request;
  }
}

/** What the two kinds of login share. Each also gives the request an authorized client. */
abstract class LoginPostProcessor implements RequestPostProcessor {
  #registration = registrationBuilder('test').build();
  #authorities: GrantedAuthority[] | null = null;

  /** They replace the defaults, which are the user's own authority and `SCOPE_read`. */
  authorities(...authorities: Authorities): this {
    this.#authorities = toAuthorities(authorities);
    return this;
  }

  clientRegistration(registration: ClientRegistration): this {
    this.#registration = registration;
    return this;
  }

  async postProcessRequest(request: MockHttpServletRequest): Promise<MockHttpServletRequest> {
    const user = this.createUser((own) => this.#authorities ?? toAuthorities([own, 'SCOPE_read']));
    await authenticate(
      request,
      new OAuth2AuthenticationToken(user, user.getAuthorities(), this.#registration.getRegistrationId()),
    );
    return new OAuth2ClientRequestPostProcessor()
      .clientRegistration(this.#registration)
      .principalName(user.getName())
      .postProcessRequest(request);
  }

  /** @internal */
  protected abstract createUser(authoritiesOf: (own: GrantedAuthority) => GrantedAuthority[]): OAuth2User;
}

/** An OAuth 2 user, whose attribute `sub` is `user` by default. */
export class OAuth2LoginRequestPostProcessor extends LoginPostProcessor {
  readonly #attributes = new Map<string, unknown>([['sub', 'user']]);
  #user: OAuth2User | null = null;

  attributes(customize: Consumer<Map<string, unknown>>): this {
    requireSync(customize(this.#attributes), this, 'attributes');
    return this;
  }

  /** Replaces the attributes and authorities. */
  oauth2User(user: OAuth2User): this {
    this.#user = user;
    return this;
  }

  /** @internal */
  protected createUser(authoritiesOf: (own: GrantedAuthority) => GrantedAuthority[]): OAuth2User {
    return (
      this.#user ??
      new DefaultOAuth2User(authoritiesOf(new OAuth2UserAuthority(this.#attributes, 'sub')), this.#attributes, 'sub')
    );
  }
}

/** An OpenID Connect user, whose ID token has the subject `user` by default. */
export class OidcLoginRequestPostProcessor extends LoginPostProcessor {
  readonly #idToken = OidcIdToken.withTokenValue('id-token').subject('user');
  #userInfo: OidcUserInfo | null = null;
  #user: OidcUser | null = null;

  idToken(customize: Consumer<OidcIdToken.Builder>): this {
    requireSync(customize(this.#idToken), this, 'idToken');
    return this;
  }

  userInfoToken(customize: Consumer<OidcUserInfo.Builder>): this {
    const builder = OidcUserInfo.builder();
    requireSync(customize(builder), this, 'userInfoToken');
    this.#userInfo = builder.build();
    return this;
  }

  /** Replaces the tokens and authorities. */
  oidcUser(user: OidcUser): this {
    this.#user = user;
    return this;
  }

  /** @internal */
  protected createUser(authoritiesOf: (own: GrantedAuthority) => GrantedAuthority[]): OAuth2User {
    const idToken = this.#idToken.build();
    return (
      this.#user ?? new DefaultOidcUser(authoritiesOf(new OidcUserAuthority(idToken, this.#userInfo)), idToken, this.#userInfo)
    );
  }
}
