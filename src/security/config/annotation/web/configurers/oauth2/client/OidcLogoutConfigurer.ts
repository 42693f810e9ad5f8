import type { Lambda } from '../../../../../../../lang/Functions.js';
import { inTurn } from '../../../../../../../lang/internal/awaitables.js';
import { HttpMethod } from '../../../../../../../web/http/HttpMethod.js';
import { OidcSessionRegistry } from '../../../../../../oauth2/client/oidc/session/OidcSessionRegistry.js';
import { ClientRegistrationRepository } from '../../../../../../oauth2/client/registration/ClientRegistrationRepository.js';
import { LogoutHandler } from '../../../../../../web/authentication/logout/LogoutHandler.js';
import { SecurityContextLogoutHandler } from '../../../../../../web/authentication/logout/SecurityContextLogoutHandler.js';
import { CsrfFilter } from '../../../../../../web/csrf/CsrfFilter.js';
import { required } from '../../../../../../web/internal/required.js';
import { uniqueBean } from '../../../../../internal/beans.js';
import { type Customizing, customize } from '../../../../../internal/customize.js';
import type { HttpSecurity } from '../../../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../../../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from '../../AbstractHttpConfigurer.js';
import { peer } from '../../internal/peers.js';
import { BACK_CHANNEL_PATH, INTERNAL_LOGOUT } from './internal/BackChannelLogout.js';
import { oidcSessionsOf, registrationsOf } from './internal/clientParts.js';
import { OidcBackChannelLogoutFilter } from './internal/OidcBackChannelLogoutFilter.js';
import { OidcBackChannelLogoutHandler } from './OidcBackChannelLogoutHandler.js';

/** Lets a provider end its users' sessions here, by posting to `/logout/connect/back-channel/{registrationId}`. */
export class OidcLogoutConfigurer<B extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  OidcLogoutConfigurer<B>,
  B
> {
  #backChannel: OidcLogoutConfigurer.BackChannelLogoutConfigurer | null = null;

  clientRegistrationRepository(repository: ClientRegistrationRepository): this {
    this.getBuilder().setSharedObject(ClientRegistrationRepository, required(repository, 'ClientRegistrationRepository'));
    return this;
  }

  oidcSessionRegistry(registry: OidcSessionRegistry): this {
    this.getBuilder().setSharedObject(OidcSessionRegistry, required(registry, 'OidcSessionRegistry'));
    return this;
  }

  /** Switches back-channel logout on. */
  backChannel(customizer: Customizing<OidcLogoutConfigurer.BackChannelLogoutConfigurer>): this {
    customize((this.#backChannel ??= new OidcLogoutConfigurer.BackChannelLogoutConfigurer()), customizer);
    return this;
  }

  /** Sharing the registry is what has `oauth2Login` record logins. */
  override init(http: B): void {
    oidcSessionsOf(http);
  }

  override configure(http: B): void {
    if (!this.#backChannel) return;
    const forProvider = this.#backChannel.handlerIn(http);
    const forSession = peer(http, 'logout')?.getLogoutHandlers() ?? [new SecurityContextLogoutHandler()];
    const handler = LogoutHandler.of((request, response, authentication) =>
      inTurn(request.getParameter(INTERNAL_LOGOUT) === null ? [forProvider] : forSession, (each) =>
        each.logout(request, response, authentication),
      ),
    );
    const matcher = this.getRequestMatcherBuilder().matcher(HttpMethod.POST, BACK_CHANNEL_PATH);
    http.addFilterBefore(new OidcBackChannelLogoutFilter(matcher, registrationsOf(http), handler), CsrfFilter);
  }
}

export namespace OidcLogoutConfigurer {
  /** How the sessions that a logout token means are ended. By default, by the OidcBackChannelLogoutHandler bean, or a new one. */
  export class BackChannelLogoutConfigurer {
    #handler: LogoutHandler | null = null;
    #logoutUri: string | null = null;

    /** Where this application reaches itself, such as `http://localhost:8080/logout/connect/back-channel/{registrationId}`. */
    logoutUri(logoutUri: string): this {
      this.#logoutUri = logoutUri;
      this.#handler = null;
      return this;
    }

    /** Its authentication's principal is the verified OidcLogoutToken. */
    logoutHandler(logoutHandler: Lambda<LogoutHandler, 'logout'>): this {
      this.#handler = LogoutHandler.of(logoutHandler);
      return this;
    }

    /** @internal */
    handlerIn(http: HttpSecurityBuilder): LogoutHandler {
      if (this.#handler) return this.#handler;
      const own = new OidcBackChannelLogoutHandler(oidcSessionsOf(http));
      if (this.#logoutUri === null) return uniqueBean(http, OidcBackChannelLogoutHandler) ?? own;
      own.setLogoutUri(this.#logoutUri);
      return own;
    }
  }
}
