import { GrantedAuthoritiesMapper } from '../../../../../../../core/authority/mapping/GrantedAuthoritiesMapper.js';
import type { LoginProvider } from '../../../../../../../oauth2/client/authentication/internal/LoginProvider.js';
import { OAuth2LoginAuthenticationProvider } from '../../../../../../../oauth2/client/authentication/OAuth2LoginAuthenticationProvider.js';
import { OidcAuthorizationCodeAuthenticationProvider } from '../../../../../../../oauth2/client/oidc/authentication/OidcAuthorizationCodeAuthenticationProvider.js';
import { OidcAuthorizedClientRefreshedEventListener } from '../../../../../../../oauth2/client/oidc/authentication/OidcAuthorizedClientRefreshedEventListener.js';
import { OidcIdTokenDecoderFactory } from '../../../../../../../oauth2/client/oidc/authentication/OidcIdTokenDecoderFactory.js';
import { OidcUserService } from '../../../../../../../oauth2/client/oidc/userinfo/OidcUserService.js';
import type { ClientRegistration } from '../../../../../../../oauth2/client/registration/ClientRegistration.js';
import { DefaultOAuth2UserService } from '../../../../../../../oauth2/client/userinfo/DefaultOAuth2UserService.js';
import { OAuth2UserService } from '../../../../../../../oauth2/client/userinfo/OAuth2UserService.js';
import { JwtDecoderFactory } from '../../../../../../../oauth2/jwt/JwtDecoderFactory.js';
import { contextOf, optionalBean } from '../../../../../../internal/beans.js';
import { USER_SERVICES, beanFor, codeClientOf } from '../../../../../../oauth2/client/internal/genericBeans.js';
import type { HttpSecurityBuilder } from '../../../../HttpSecurityBuilder.js';
import type { OidcUsers, TokenEndpointConfig, UserInfoEndpointConfig } from './loginConfigs.js';

/** The providers of both kinds of login, and the listener that renews a user in the same way. */
export function loginPartsOf(
  http: HttpSecurityBuilder,
  { settings: tokens }: TokenEndpointConfig,
  { settings }: UserInfoEndpointConfig,
): { providers: LoginProvider[]; renewal: OidcAuthorizedClientRefreshedEventListener } {
  const context = contextOf(http);
  const client = tokens.client ?? codeClientOf(context);
  const used = [settings.oauth2, settings.oidc];
  const plainUsers =
    settings.oauth2 ??
    beanFor<OAuth2UserService, 'oauth2' | 'oidc'>(context, USER_SERVICES, 'oauth2', used) ??
    new DefaultOAuth2UserService();
  const oidcUsers =
    settings.oidc ?? beanFor<OidcUsers, 'oauth2' | 'oidc'>(context, USER_SERVICES, 'oidc', used) ?? new OidcUserService();
  const plain = new OAuth2LoginAuthenticationProvider(client, plainUsers);
  const oidc = new OidcAuthorizationCodeAuthenticationProvider(client, oidcUsers);
  const renewal = new OidcAuthorizedClientRefreshedEventListener();
  renewal.setUserService(oidcUsers);
  const decoders =
    optionalBean<JwtDecoderFactory<ClientRegistration>>(http, JwtDecoderFactory) ?? new OidcIdTokenDecoderFactory();
  for (const each of [oidc, renewal]) each.setJwtDecoderFactory(decoders);
  const mapper = settings.mapper ?? optionalBean(http, GrantedAuthoritiesMapper);
  if (mapper) for (const each of [plain, oidc, renewal]) each.setAuthoritiesMapper(mapper);
  return { providers: [plain, oidc], renewal };
}
