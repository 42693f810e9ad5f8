import type { Lambda } from '../../../../../../lang/Functions.js';
import type { SessionRegistry } from '../../../../../core/session/SessionRegistry.js';
import { ChangeSessionIdAuthenticationStrategy } from '../../../../../web/authentication/session/ChangeSessionIdAuthenticationStrategy.js';
import { NullAuthenticatedSessionStrategy } from '../../../../../web/authentication/session/NullAuthenticatedSessionStrategy.js';
import { SessionFixationProtectionStrategy } from '../../../../../web/authentication/session/SessionFixationProtectionStrategy.js';
import { SessionLimit } from '../../../../../web/authentication/session/SessionLimit.js';
import { SessionInformationExpiredStrategy } from '../../../../../web/session/SessionInformationExpiredStrategy.js';
import type { HttpSecurityBuilder } from '../../HttpSecurityBuilder.js';
import type { SessionManagementConfigurer } from '../SessionManagementConfigurer.js';

// What SessionManagementConfigurer's nested customizers are given.

/** The settings of concurrency control, which is on once there is a limit. */
class ConcurrencySettings {
  limit: SessionLimit | null = null;
  expiredUrl: string | null = null;
  expiredStrategy: SessionInformationExpiredStrategy | null = null;
  preventsLogin = false;
  registry: SessionRegistry | null = null;
}

/** Limits how many sessions a user has at once. */
export class ConcurrencyControlConfigurer<H extends HttpSecurityBuilder> {
  /** @internal */
  readonly settings = new ConcurrencySettings();
  readonly #parent: SessionManagementConfigurer<H>;

  constructor(parent: SessionManagementConfigurer<H>) {
    this.#parent = parent;
  }

  /** @deprecated Use `sessionConcurrency` with a customizer. */
  and(): SessionManagementConfigurer<H> {
    return this.#parent;
  }

  /** A number, or a function of the Authentication; -1 means no limit. */
  maximumSessions(limit: number | Lambda<SessionLimit, 'apply'>): this {
    this.settings.limit = SessionLimit.of(limit);
    return this;
  }

  /** Where an expired session's next request is redirected. */
  expiredUrl(expiredUrl: string): this {
    this.settings.expiredUrl = expiredUrl;
    return this;
  }

  /** Takes the place of `expiredUrl`. */
  expiredSessionStrategy(strategy: Lambda<SessionInformationExpiredStrategy, 'onExpiredSessionDetected'>): this {
    this.settings.expiredStrategy = SessionInformationExpiredStrategy.of(strategy);
    return this;
  }

  /** Refuses a login over the limit, rather than expiring the least recently used session. */
  maxSessionsPreventsLogin(preventsLogin: boolean): this {
    this.settings.preventsLogin = preventsLogin;
    return this;
  }

  /** By default the only such bean, or else a SessionRegistryImpl of this chain's own. */
  sessionRegistry(sessionRegistry: SessionRegistry): this {
    this.settings.registry = sessionRegistry;
    return this;
  }
}

/** Chooses what a login does to the session that it finds. */
export class SessionFixationConfigurer<H extends HttpSecurityBuilder> {
  readonly #parent: SessionManagementConfigurer<H>;

  constructor(parent: SessionManagementConfigurer<H>) {
    this.#parent = parent;
  }

  /** Starts a new session, with only the attributes named `SPRING_SECURITY_*`. */
  newSession(): SessionManagementConfigurer<H> {
    const strategy = new SessionFixationProtectionStrategy();
    strategy.setMigrateSessionAttributes(false);
    return this.#parent.useFixationStrategy(strategy);
  }

  /** Starts a new session with all the old one's attributes. */
  migrateSession(): SessionManagementConfigurer<H> {
    return this.#parent.useFixationStrategy(new SessionFixationProtectionStrategy());
  }

  /** Keeps the session under a new id. The default. */
  changeSessionId(): SessionManagementConfigurer<H> {
    return this.#parent.useFixationStrategy(new ChangeSessionIdAuthenticationStrategy());
  }

  /** Keeps the id, which leaves the application open to session fixation. */
  none(): SessionManagementConfigurer<H> {
    return this.#parent.useFixationStrategy(new NullAuthenticatedSessionStrategy());
  }
}
