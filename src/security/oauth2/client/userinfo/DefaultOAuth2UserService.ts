import { Converter } from '../../../../context/core/convert/converter/Converter.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { toError } from '../../../../lang/internal/causesOf.js';
import { toMap } from '../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import { AuthenticationMethod } from '../../core/AuthenticationMethod.js';
import { callServer, jsonOfAnswer, requireServerUrl } from '../../core/internal/callServer.js';
import { DefaultOAuth2User } from '../../core/user/DefaultOAuth2User.js';
import type { OAuth2User } from '../../core/user/OAuth2User.js';
import { OAuth2UserAuthority } from '../../core/user/OAuth2UserAuthority.js';
import { loginFailure } from '../internal/failures.js';
import { INVALID_USER_INFO, scopeAuthorities } from './internal/users.js';
import type { OAuth2UserRequest } from './OAuth2UserRequest.js';
import { OAuth2UserService } from './OAuth2UserService.js';

type AttributesConverter = Lambda<Converter<Map<string, unknown>, MapLike<unknown>>, 'convert'>;

/** Asks the user-info endpoint, waiting at most ten seconds. The user gets `OAUTH2_USER`, and `SCOPE_x` for each granted scope. */
@Implements(OAuth2UserService)
export class DefaultOAuth2UserService implements OAuth2UserService {
  #converterFor: Converter<OAuth2UserRequest, AttributesConverter> | null = null;

  async loadUser(userRequest: OAuth2UserRequest): Promise<OAuth2User> {
    const registration = userRequest.getClientRegistration();
    const endpoint = registration.getProviderDetails().getUserInfoEndpoint();
    const [uri, nameAttribute] = [endpoint.getUri(), endpoint.getUserNameAttributeName()];
    const subject = `The client registration "${registration.getRegistrationId()}"`;
    if (!uri) throw loginFailure('missing_user_info_uri', `${subject} has no userInfoUri. Set it, or ask for the scope openid.`);
    if (!nameAttribute) throw loginFailure('missing_user_name_attribute', `${subject} has no userNameAttributeName. Set it.`);

    const given = await fetchAttributes(
      requireServerUrl(uri, 'A user-info URI'),
      endpoint.getAuthenticationMethod(),
      userRequest,
    );
    const attributes = this.#converterFor ? toMap(Converter.of(this.#converterFor.convert(userRequest)).convert(given)) : given;
    const name = attributes.get(nameAttribute);
    if (name == null || name === '') {
      throw loginFailure(
        INVALID_USER_INFO,
        `${subject} names users by "${nameAttribute}", which the user info lacks. Check its userNameAttributeName.`,
      );
    }
    if (typeof name === 'number' && !Number.isSafeInteger(name)) {
      throw loginFailure(
        INVALID_USER_INFO,
        `${subject} names users by "${nameAttribute}", a number too large to tell users apart. Choose another attribute.`,
      );
    }
    return new DefaultOAuth2User(
      [new OAuth2UserAuthority(attributes, nameAttribute), ...scopeAuthorities(userRequest)],
      attributes,
      nameAttribute,
    );
  }

  /** For a provider that nests the user's attributes: gives, for a request, the function that reshapes them. */
  setAttributesConverter(attributesConverter: Lambda<Converter<OAuth2UserRequest, AttributesConverter>, 'convert'>): void {
    this.#converterFor = Converter.of(attributesConverter);
  }
}

async function fetchAttributes(
  url: URL,
  method: AuthenticationMethod,
  request: OAuth2UserRequest,
): Promise<Map<string, unknown>> {
  const token = request.getAccessToken().getTokenValue();
  const call = AuthenticationMethod.FORM.equals(method)
    ? { body: new URLSearchParams({ access_token: token }) }
    : { headers: { authorization: `Bearer ${token}` } };
  try {
    return toMap(jsonOfAnswer(await callServer(url, call), url));
  } catch (failure) {
    throw loginFailure(INVALID_USER_INFO, toError(failure).message);
  }
}
