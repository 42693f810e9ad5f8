import { Converter } from '../../../../../context/core/convert/converter/Converter.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import { IllegalArgumentException } from '../../../../../lang/Exceptions.js';
import type { Lambda, Predicate } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { requireSync } from '../../../../../lang/internal/awaitables.js';
import { toMap } from '../../../../../lang/internal/collections.js';
import { StringUtils } from '../../../../../lang/StringUtils.js';
import { required } from '../../../../web/internal/required.js';
import { AuthorizationGrantType } from '../../../core/AuthorizationGrantType.js';
import { ClaimTypeConverter } from '../../../core/converter/ClaimTypeConverter.js';
import { OidcUserInfo } from '../../../core/oidc/OidcUserInfo.js';
import { DefaultOidcUser } from '../../../core/oidc/user/DefaultOidcUser.js';
import type { OidcUser } from '../../../core/oidc/user/OidcUser.js';
import { OidcUserAuthority } from '../../../core/oidc/user/OidcUserAuthority.js';
import type { OAuth2User } from '../../../core/user/OAuth2User.js';
import { loginFailure } from '../../internal/failures.js';
import type { ClientRegistration } from '../../registration/ClientRegistration.js';
import { DefaultOAuth2UserService } from '../../userinfo/DefaultOAuth2UserService.js';
import { INVALID_USER_INFO, scopeAuthorities, userFrom } from '../../userinfo/internal/users.js';
import { OAuth2UserService } from '../../userinfo/OAuth2UserService.js';
import { type ClaimsConverterFactory, userClaimConverters } from '../internal/claimConverters.js';
import type { OidcUserRequest } from './OidcUserRequest.js';
import { OidcUserSource } from './OidcUserSource.js';

type UserConverter = Converter<OidcUserSource, Awaitable<OidcUser>>;

/** Makes the user from the ID token and the user-info endpoint. They get `OIDC_USER`, and `SCOPE_x` for each granted scope. */
@Implements(OAuth2UserService)
export class OidcUserService implements OAuth2UserService<OidcUserRequest, OidcUser> {
  #delegate: OAuth2UserService = new DefaultOAuth2UserService();
  #claimsConverterFor: ClaimsConverterFactory | null = null;
  #retrieveUserInfo: Predicate<OidcUserRequest> = hasUserInfo;
  #userConverter: UserConverter = Converter.of(defaultUser);

  static createDefaultClaimTypeConverters(): Map<string, Converter<unknown, unknown>> {
    return userClaimConverters();
  }

  async loadUser(userRequest: OidcUserRequest): Promise<OidcUser> {
    if (!requireSync(this.#retrieveUserInfo(userRequest), this, 'retrieveUserInfo')) {
      return this.#userConverter.convert(new OidcUserSource(userRequest));
    }
    const user = await userFrom(this.#delegate, userRequest);
    const userInfo = this.#userInfoOf(user, userRequest.getClientRegistration());
    // OpenID Connect Core 1.0, section 5.3.2: the access token may have been swapped for another user's.
    if (userInfo.getSubject() === null || userInfo.getSubject() !== userRequest.getIdToken().getSubject()) {
      throw loginFailure(INVALID_USER_INFO, 'The user info is not about the subject of the ID token');
    }
    return this.#userConverter.convert(new OidcUserSource(userRequest, userInfo, user));
  }

  /** What asks the user-info endpoint. */
  setOauth2UserService(oauth2UserService: Lambda<OAuth2UserService, 'loadUser'>): void {
    this.#delegate = OAuth2UserService.of(oauth2UserService);
  }

  setClaimTypeConverterFactory(claimTypeConverterFactory: ClaimsConverterFactory): void {
    this.#claimsConverterFor = required(claimTypeConverterFactory, 'function');
  }

  /** Whether to ask the user-info endpoint. By default, whenever there is one. */
  setRetrieveUserInfo(retrieveUserInfo: Predicate<OidcUserRequest>): void {
    this.#retrieveUserInfo = required(retrieveUserInfo, 'function');
  }

  /** Makes the user. It may be `async`. */
  setOidcUserConverter(oidcUserConverter: Lambda<UserConverter, 'convert'>): void {
    this.#userConverter = Converter.of(oidcUserConverter);
  }

  #userInfoOf(user: OAuth2User, registration: ClientRegistration): OidcUserInfo {
    const converter = Converter.of(this.#claimsConverterFor?.(registration) ?? new ClaimTypeConverter(userClaimConverters()));
    try {
      return new OidcUserInfo(converter.convert(toMap(user.getAttributes())));
    } catch (failure) {
      throw failure instanceof IllegalArgumentException ? loginFailure(INVALID_USER_INFO, failure.message) : failure;
    }
  }
}

function hasUserInfo(request: OidcUserRequest): boolean {
  const registration = request.getClientRegistration();
  return (
    StringUtils.hasLength(registration.getProviderDetails().getUserInfoEndpoint().getUri()) &&
    AuthorizationGrantType.AUTHORIZATION_CODE.equals(registration.getAuthorizationGrantType())
  );
}

function defaultUser(source: OidcUserSource): OidcUser {
  const request = source.getUserRequest();
  const [idToken, userInfo] = [request.getIdToken(), source.getUserInfo()];
  const nameAttribute =
    request.getClientRegistration().getProviderDetails().getUserInfoEndpoint().getUserNameAttributeName() || 'sub';
  const authority = new OidcUserAuthority(idToken, userInfo, nameAttribute);
  if (authority.getAttributes().get(nameAttribute) == null) {
    throw loginFailure(
      INVALID_USER_INFO,
      `The user has no claim "${nameAttribute}" to be named by. Check the scopes and the userNameAttributeName.`,
    );
  }
  return new DefaultOidcUser([authority, ...scopeAuthorities(request)], idToken, userInfo, nameAttribute);
}
