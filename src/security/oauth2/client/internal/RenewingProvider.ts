import { Clock } from '../../../../lang/Clock.js';
import { Duration } from '../../../../lang/Duration.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import { required } from '../../../web/internal/required.js';
import type { OAuth2AccessTokenResponse } from '../../core/endpoint/OAuth2AccessTokenResponse.js';
import type { OAuth2AccessToken } from '../../core/OAuth2AccessToken.js';
import { OAuth2AuthorizationException } from '../../core/OAuth2AuthorizationException.js';
import { skewMillis } from '../../jwt/internal/verdicts.js';
import { ClientAuthorizationException } from '../ClientAuthorizationException.js';
import type { AbstractOAuth2AuthorizationGrantRequest } from '../endpoint/AbstractOAuth2AuthorizationGrantRequest.js';
import { OAuth2AccessTokenResponseClient } from '../endpoint/OAuth2AccessTokenResponseClient.js';
import { OAuth2AuthorizedClientProvider } from '../OAuth2AuthorizedClientProvider.js';

const MAX_SHARED = 10_000;

interface Shared {
  readonly response: Promise<OAuth2AccessTokenResponse>;
  until: number;
  timer?: NodeJS.Timeout;
}

/** The base of the providers that fetch a token when the one that is kept is about to expire. */
export abstract class RenewingProvider<T extends AbstractOAuth2AuthorizationGrantRequest> extends OAuth2AuthorizedClientProvider {
  readonly #shared = new Map<string, Shared>();
  #client: OAuth2AccessTokenResponseClient<T>;
  #skewMillis = 60_000;
  #clock = Clock.systemUTC();

  /** @internal */
  constructor(client: OAuth2AccessTokenResponseClient<T>) {
    super();
    this.#client = client;
  }

  setAccessTokenResponseClient(client: Lambda<OAuth2AccessTokenResponseClient<T>, 'getTokenResponse'>): void {
    this.#client = OAuth2AccessTokenResponseClient.of(client);
  }

  /** How long before its expiry a token is renewed. One minute by default. */
  @Takes(Duration)
  setClockSkew(clockSkew: Duration): void {
    this.#skewMillis = skewMillis(clockSkew);
  }

  setClock(clock: Clock): void {
    this.#clock = required(clock, 'Clock');
  }

  /** @internal */
  protected isDue(token: OAuth2AccessToken): boolean {
    return this.#clock.millis() > (token.getExpiresAt()?.getTime() ?? Infinity) - this.#skewMillis;
  }

  /** @internal Callers with equal keys share one request, and its tokens for `lingerMillis` more while they are valid. */
  protected async fetchOnce(grant: T, key: unknown[], lingerMillis: number): Promise<OAuth2AccessTokenResponse> {
    const registration = grant.getClientRegistration();
    const id = registration.getRegistrationId();
    const name = JSON.stringify([id, registration.getClientId(), registration.getProviderDetails().getTokenUri(), key]);
    const known = this.#shared.get(name);
    try {
      return await (known && this.#clock.millis() < known.until ? known.response : this.#start(name, grant, lingerMillis));
    } catch (failure) {
      throw failure instanceof OAuth2AuthorizationException
        ? new ClientAuthorizationException(failure.getError(), id, failure)
        : failure;
    }
  }

  async #start(name: string, grant: T, lingerMillis: number): Promise<OAuth2AccessTokenResponse> {
    const shared: Shared = { response: Promise.resolve(this.#client.getTokenResponse(grant)), until: Infinity };
    this.#forget(name);
    if (this.#shared.size >= MAX_SHARED) this.#forget(this.#shared.keys().next().value as string);
    this.#shared.set(name, shared);
    try {
      const response = await shared.response;
      shared.until = Math.min(
        this.#clock.millis() + lingerMillis,
        response.getAccessToken().getExpiresAt()?.getTime() ?? Infinity,
      );
      if (this.#shared.get(name) === shared) shared.timer = setTimeout(() => this.#forget(name), lingerMillis).unref();
      return response;
    } catch (failure) {
      if (this.#shared.get(name) === shared) this.#forget(name);
      throw failure;
    }
  }

  /** Its timer would keep the tokens in memory. */
  #forget(name: string): void {
    clearTimeout(this.#shared.get(name)?.timer);
    this.#shared.delete(name);
  }
}
