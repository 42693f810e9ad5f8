import { Enum } from '../../../../lang/Enum.js';
import { DEFAULT_REDIRECT_URI } from '../../../oauth2/client/internal/uriTemplates.js';
import { ClientRegistration } from '../../../oauth2/client/registration/ClientRegistration.js';
import { AuthorizationGrantType } from '../../../oauth2/core/AuthorizationGrantType.js';
import { ClientAuthenticationMethod } from '../../../oauth2/core/ClientAuthenticationMethod.js';

type Settings = (builder: ClientRegistration.Builder) => ClientRegistration.Builder;

/** The settings of well-known providers. Add the client's id and secret; for Okta, also your tenant's endpoints. */
export class CommonOAuth2Provider extends Enum {
  static readonly GOOGLE: CommonOAuth2Provider = new CommonOAuth2Provider('GOOGLE', 'client_secret_basic', (builder) =>
    builder
      .clientName('Google')
      .scope('openid', 'profile', 'email')
      .issuerUri('https://accounts.google.com')
      .authorizationUri('https://accounts.google.com/o/oauth2/v2/auth')
      .tokenUri('https://www.googleapis.com/oauth2/v4/token')
      .jwkSetUri('https://www.googleapis.com/oauth2/v3/certs')
      .userInfoUri('https://www.googleapis.com/oauth2/v3/userinfo')
      .userNameAttributeName('sub'),
  );

  static readonly GITHUB: CommonOAuth2Provider = new CommonOAuth2Provider('GITHUB', 'client_secret_basic', (builder) =>
    builder
      .clientName('GitHub')
      .scope('read:user')
      .authorizationUri('https://github.com/login/oauth/authorize')
      .tokenUri('https://github.com/login/oauth/access_token')
      .userInfoUri('https://api.github.com/user')
      .userNameAttributeName('id'),
  );

  static readonly FACEBOOK: CommonOAuth2Provider = new CommonOAuth2Provider('FACEBOOK', 'client_secret_post', (builder) =>
    builder
      .clientName('Facebook')
      .scope('public_profile', 'email')
      .authorizationUri('https://www.facebook.com/v2.8/dialog/oauth')
      .tokenUri('https://graph.facebook.com/v2.8/oauth/access_token')
      .userInfoUri('https://graph.facebook.com/me?fields=id,name,email')
      .userNameAttributeName('id'),
  );

  static readonly X: CommonOAuth2Provider = new CommonOAuth2Provider('X', 'client_secret_post', (builder) =>
    builder
      .clientName('X')
      .scope('users.read', 'tweet.read')
      .authorizationUri('https://x.com/i/oauth2/authorize')
      .tokenUri('https://api.x.com/2/oauth2/token')
      .userInfoUri('https://api.x.com/2/users/me')
      .userNameAttributeName('username'),
  );

  static readonly OKTA: CommonOAuth2Provider = new CommonOAuth2Provider('OKTA', 'client_secret_basic', (builder) =>
    builder.clientName('Okta').scope('openid', 'profile', 'email').userNameAttributeName('sub'),
  );

  readonly #method: string;
  readonly #settings: Settings;

  private constructor(name: string, method: string, settings: Settings) {
    super(name);
    this.#method = method;
    this.#settings = settings;
  }

  /** A registration with this provider's settings. */
  getBuilder(
    registrationId: string,
    method = ClientAuthenticationMethod.valueOf(this.#method),
    redirectUri = DEFAULT_REDIRECT_URI,
  ): ClientRegistration.Builder {
    return this.#settings(ClientRegistration.withRegistrationId(registrationId))
      .authorizationGrantType(AuthorizationGrantType.AUTHORIZATION_CODE)
      .clientAuthenticationMethod(method)
      .redirectUri(redirectUri);
  }
}
