import { OAuth2AuthenticationToken } from '../../../../security/oauth2/client/authentication/OAuth2AuthenticationToken.js';
import { OAuth2AuthorizedClient } from '../../../../security/oauth2/client/OAuth2AuthorizedClient.js';
import { ClientRegistration } from '../../../../security/oauth2/client/registration/ClientRegistration.js';
import type { AbstractOAuth2Token } from '../../../../security/oauth2/core/AbstractOAuth2Token.js';
import { OAuth2AuthorizationRequest } from '../../../../security/oauth2/core/endpoint/OAuth2AuthorizationRequest.js';
import { OAuth2AccessToken } from '../../../../security/oauth2/core/OAuth2AccessToken.js';
import { OAuth2AuthenticationException } from '../../../../security/oauth2/core/OAuth2AuthenticationException.js';
import { OAuth2Error } from '../../../../security/oauth2/core/OAuth2Error.js';
import { OAuth2RefreshToken } from '../../../../security/oauth2/core/OAuth2RefreshToken.js';
import { OidcIdToken } from '../../../../security/oauth2/core/oidc/OidcIdToken.js';
import { OidcUserInfo } from '../../../../security/oauth2/core/oidc/OidcUserInfo.js';
import { DefaultOidcUser } from '../../../../security/oauth2/core/oidc/user/DefaultOidcUser.js';
import { OidcUserAuthority } from '../../../../security/oauth2/core/oidc/user/OidcUserAuthority.js';
import { DefaultOAuth2User } from '../../../../security/oauth2/core/user/DefaultOAuth2User.js';
import { OAuth2UserAuthority } from '../../../../security/oauth2/core/user/OAuth2UserAuthority.js';
import { type Codec, codec } from '../codec.js';
import { causeFrom, exceptionState } from './exceptions.js';
import { restoreToken, tokenState } from './security.js';

/** Claims are held in a read-only subclass of Map, which is stored as a plain one. */
const plain = (claims: ReadonlyMap<string, unknown>): Map<string, unknown> => new Map(claims);

const lifeOf = (token: AbstractOAuth2Token): { value: string; issuedAt: Date | null; expiresAt: Date | null } => ({
  value: token.getTokenValue(),
  issuedAt: token.getIssuedAt(),
  expiresAt: token.getExpiresAt(),
});

function userCodecs(): Codec[] {
  return [
    codec(
      OAuth2AuthenticationToken,
      'OAuth2AuthenticationToken',
      (token) => ({
        ...tokenState(token),
        principal: token.getPrincipal(),
        registrationId: token.getAuthorizedClientRegistrationId(),
      }),
      (state, make) => restoreToken(make(state.principal, state.authorities, state.registrationId), state),
    ),
    codec(
      DefaultOAuth2User,
      'DefaultOAuth2User',
      (user) => ({
        authorities: user.getAuthorities(),
        attributes: plain(user.getAttributes()),
        nameKey: user.getNameAttributeKey(),
      }),
      (state, make) => make(state.authorities, state.attributes, state.nameKey),
    ),
    codec(
      DefaultOidcUser,
      'DefaultOidcUser',
      (user) => ({
        authorities: user.getAuthorities(),
        idToken: user.getIdToken(),
        userInfo: user.getUserInfo(),
        nameKey: user.getNameAttributeKey(),
      }),
      (state, make) => make(state.authorities, state.idToken, state.userInfo, state.nameKey),
    ),
    codec(
      OAuth2UserAuthority,
      'OAuth2UserAuthority',
      (granted) => ({
        authority: granted.getAuthority(),
        attributes: plain(granted.getAttributes()),
        nameKey: granted.getUserNameAttributeName(),
      }),
      (state, make) => make(state.authority, state.attributes, state.nameKey),
    ),
    codec(
      OidcUserAuthority,
      'OidcUserAuthority',
      (granted) => ({
        authority: granted.getAuthority(),
        idToken: granted.getIdToken(),
        userInfo: granted.getUserInfo(),
        nameKey: granted.getUserNameAttributeName(),
      }),
      (state, make) => make(state.authority, state.idToken, state.userInfo, state.nameKey),
    ),
    codec(
      OidcIdToken,
      'OidcIdToken',
      (token) => ({ ...lifeOf(token), claims: plain(token.getClaims()) }),
      (state, make) => make(state.value, state.issuedAt, state.expiresAt, state.claims),
    ),
    codec(
      OidcUserInfo,
      'OidcUserInfo',
      (info) => plain(info.getClaims()),
      (claims, make) => make(claims),
    ),
  ];
}

function clientCodecs(): Codec[] {
  return [
    codec(
      OAuth2AuthorizationRequest,
      'OAuth2AuthorizationRequest',
      (request) => ({
        authorizationUri: request.getAuthorizationUri(),
        clientId: request.getClientId(),
        redirectUri: request.getRedirectUri(),
        scopes: [...request.getScopes()],
        state: request.getState(),
        parameters: request.getAdditionalParameters(),
        attributes: request.getAttributes(),
        uri: request.getAuthorizationRequestUri(),
      }),
      (stored, make) =>
        make(
          OAuth2AuthorizationRequest.authorizationCode()
            .authorizationUri(stored.authorizationUri)
            .clientId(stored.clientId)
            .redirectUri(stored.redirectUri)
            .scopes(stored.scopes)
            .state(stored.state)
            .additionalParameters(stored.parameters)
            .attributes(stored.attributes)
            .authorizationRequestUri(stored.uri),
        ),
    ),
    codec(
      OAuth2AuthorizedClient,
      'OAuth2AuthorizedClient',
      (client) => ({
        registration: client.getClientRegistration(),
        principalName: client.getPrincipalName(),
        accessToken: client.getAccessToken(),
        refreshToken: client.getRefreshToken(),
      }),
      (state, make) => make(state.registration, state.principalName, state.accessToken, state.refreshToken),
    ),
    codec(
      ClientRegistration,
      'ClientRegistration',
      (registration) => registration.fields(),
      (fields, make) => make(fields),
    ),
    codec(
      OAuth2AccessToken,
      'OAuth2AccessToken',
      (token) => ({ ...lifeOf(token), type: token.getTokenType().getValue(), scopes: [...token.getScopes()] }),
      (state, make) => {
        const { BEARER } = OAuth2AccessToken.TokenType;
        const type = state.type === BEARER.getValue() ? BEARER : new OAuth2AccessToken.TokenType(state.type);
        return make(type, state.value, state.issuedAt, state.expiresAt, state.scopes);
      },
    ),
    codec(OAuth2RefreshToken, 'OAuth2RefreshToken', lifeOf, (state, make) => make(state.value, state.issuedAt, state.expiresAt)),
    codec(
      OAuth2Error,
      'OAuth2Error',
      (error) => ({ code: error.getErrorCode(), description: error.getDescription(), uri: error.getUri() }),
      (state, make) => make(state.code, state.description, state.uri),
    ),
    codec(
      OAuth2AuthenticationException,
      'OAuth2AuthenticationException',
      (failure) => ({ ...exceptionState(failure), error: failure.getError() }),
      (state, make) => make(state.error, state.message, causeFrom(state)),
    ),
  ];
}

export const oauth2ClientCodecs = (): Codec[] => [...userCodecs(), ...clientCodecs()];
