import type { ApplicationEventPublisher } from '../../../../../context/ApplicationEventPublisher.js';
import { ApplicationEventPublisherAware } from '../../../../../context/ApplicationEventPublisherAware.js';
import { ApplicationListener } from '../../../../../context/ApplicationListener.js';
import type { Class } from '../../../../../lang/Class.js';
import { Duration } from '../../../../../lang/Duration.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { areEqual } from '../../../../../lang/internal/collections.js';
import { isAssignable } from '../../../../../lang/internal/interfaces.js';
import { Takes } from '../../../../../lang/internal/Takes.js';
import { StringUtils } from '../../../../../lang/StringUtils.js';
import { GrantedAuthoritiesMapper } from '../../../../core/authority/mapping/GrantedAuthoritiesMapper.js';
import { SecurityContextHolder } from '../../../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../../core/context/SecurityContextHolderStrategy.js';
import { required } from '../../../../web/internal/required.js';
import { OidcParameterNames } from '../../../core/oidc/endpoint/OidcParameterNames.js';
import type { OidcIdToken } from '../../../core/oidc/OidcIdToken.js';
import { OidcScopes } from '../../../core/oidc/OidcScopes.js';
import { OidcUser } from '../../../core/oidc/user/OidcUser.js';
import { skewMillis } from '../../../jwt/internal/verdicts.js';
import { JwtDecoderFactory } from '../../../jwt/JwtDecoderFactory.js';
import { OAuth2AuthenticationToken } from '../../authentication/OAuth2AuthenticationToken.js';
import { OAuth2AuthorizedClientRefreshedEvent } from '../../event/OAuth2AuthorizedClientRefreshedEvent.js';
import { loginFailure } from '../../internal/failures.js';
import type { ClientRegistration } from '../../registration/ClientRegistration.js';
import { userFrom } from '../../userinfo/internal/users.js';
import { OAuth2UserService } from '../../userinfo/OAuth2UserService.js';
import { INVALID_ID_TOKEN, idTokenOf } from '../internal/idTokens.js';
import { OidcUserRequest } from '../userinfo/OidcUserRequest.js';
import { OidcUserService } from '../userinfo/OidcUserService.js';
import { OidcUserRefreshedEvent } from './event/OidcUserRefreshedEvent.js';
import { OidcIdTokenDecoderFactory } from './OidcIdTokenDecoderFactory.js';

/** When a refresh brings an ID token for the user who is logged in, checks it, reloads them, and publishes OidcUserRefreshedEvent. */
@Implements(ApplicationEventPublisherAware, ApplicationListener)
export class OidcAuthorizedClientRefreshedEventListener
  implements ApplicationEventPublisherAware, ApplicationListener<OAuth2AuthorizedClientRefreshedEvent>
{
  #users: OAuth2UserService<OidcUserRequest, OidcUser> = new OidcUserService();
  #decoders: JwtDecoderFactory<ClientRegistration> = new OidcIdTokenDecoderFactory();
  #mapper: GrantedAuthoritiesMapper | null = null;
  #strategy = SecurityContextHolder.getContextHolderStrategy();
  #publisher: ApplicationEventPublisher | null = null;
  #skewMillis = 60_000;

  supportsEventType(eventType: Class): boolean {
    return isAssignable(OAuth2AuthorizedClientRefreshedEvent, eventType);
  }

  async onApplicationEvent(event: OAuth2AuthorizedClientRefreshedEvent): Promise<void> {
    const tokens = event.getAccessTokenResponse();
    const registration = event.getAuthorizedClient().getClientRegistration();
    const current = this.#strategy.getContext().getAuthentication();
    // A subclass of the token could not be made again.
    if (!this.#publisher || !(current instanceof OAuth2AuthenticationToken) || current.constructor !== OAuth2AuthenticationToken)
      return;
    const oldUser = current.getPrincipal();
    if (!(oldUser instanceof OidcUser) || current.getAuthorizedClientRegistrationId() !== registration.getRegistrationId())
      return;
    if (
      !tokens.getAccessToken().getScopes().has(OidcScopes.OPENID) ||
      !tokens.getAdditionalParameters().get(OidcParameterNames.ID_TOKEN)
    )
      return;

    const idToken = await idTokenOf(tokens, registration, this.#decoders);
    this.#requireSameLogin(oldUser.getIdToken(), idToken);
    const user = await userFrom(
      this.#users,
      new OidcUserRequest(registration, tokens.getAccessToken(), idToken, tokens.getAdditionalParameters()),
    );
    const authorities = this.#mapper ? await this.#mapper.mapAuthorities(user.getAuthorities()) : user.getAuthorities();
    const renewed = new OAuth2AuthenticationToken(user, authorities, registration.getRegistrationId());
    renewed.setDetails(current.getDetails());
    await this.#publisher.publishEvent(new OidcUserRefreshedEvent(tokens, oldUser, user, renewed));
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  setJwtDecoderFactory(jwtDecoderFactory: Lambda<JwtDecoderFactory<ClientRegistration>, 'createDecoder'>): void {
    this.#decoders = JwtDecoderFactory.of(jwtDecoderFactory);
  }

  setUserService(userService: Lambda<OAuth2UserService<OidcUserRequest, OidcUser>, 'loadUser'>): void {
    this.#users = OAuth2UserService.of(userService);
  }

  setAuthoritiesMapper(authoritiesMapper: Lambda<GrantedAuthoritiesMapper, 'mapAuthorities'>): void {
    this.#mapper = GrantedAuthoritiesMapper.of(authoritiesMapper);
  }

  setApplicationEventPublisher(applicationEventPublisher: ApplicationEventPublisher): void {
    this.#publisher = required(applicationEventPublisher, 'ApplicationEventPublisher');
  }

  /** How much older than the last the new ID token may be. One minute by default. */
  @Takes(Duration)
  setClockSkew(clockSkew: Duration): void {
    this.#skewMillis = skewMillis(clockSkew);
  }

  /** What section 12.2 of OpenID Connect Core demands of a refreshed ID token. */
  #requireSameLogin(old: OidcIdToken, fresh: OidcIdToken): void {
    const audienceOf = (token: OidcIdToken): string[] => [...(token.getAudience() ?? [])].sort();
    const isOlder = (left: Date | null, right: Date | null, skew: number): boolean =>
      left !== null && right !== null && left.getTime() < right.getTime() - skew;
    const changed = Object.entries({
      iss: fresh.getClaimAsString('iss') !== old.getClaimAsString('iss'),
      sub: fresh.getSubject() !== old.getSubject(),
      aud: !areEqual(audienceOf(fresh), audienceOf(old)),
      iat: isOlder(fresh.getIssuedAt(), old.getIssuedAt(), this.#skewMillis),
      auth_time: isOlder(fresh.getAuthenticatedAt(), old.getAuthenticatedAt(), 0),
      nonce: StringUtils.hasText(fresh.getNonce()) && fresh.getNonce() !== old.getNonce(),
    }).find(([, differs]) => differs)?.[0];
    if (!changed) return;
    throw loginFailure(
      changed === 'nonce' ? 'invalid_nonce' : INVALID_ID_TOKEN,
      `The claim "${changed}" of the refreshed ID token does not fit the login`,
    );
  }
}
