import { Converter } from '../../../../context/core/convert/converter/Converter.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Duration } from '../../../../lang/Duration.js';
import type { Consumer, Lambda } from '../../../../lang/Functions.js';
import { lowerAscii } from '../../../../lang/internal/ascii.js';
import { toMap } from '../../../../lang/internal/collections.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import { required } from '../../../web/internal/required.js';
import type { OAuth2AccessTokenResponse } from '../../core/endpoint/OAuth2AccessTokenResponse.js';
import type { AbstractOAuth2AuthorizationGrantRequest } from './AbstractOAuth2AuthorizationGrantRequest.js';
import { requestTokens } from './internal/requestTokens.js';
import { OAuth2AccessTokenResponseClient } from './OAuth2AccessTokenResponseClient.js';

type ParametersConverter<T> = Lambda<Converter<T, Awaitable<MapLike<string> | URLSearchParams | null>>, 'convert'>;
type HeadersConverter<T> = Lambda<Converter<T, Awaitable<MapLike<string> | null>>, 'convert'>;

/** The base of the standard token clients, which call through openid-client. A converter may be `async`. */
export abstract class AbstractRestClientOAuth2AccessTokenResponseClient<
  T extends AbstractOAuth2AuthorizationGrantRequest,
> extends OAuth2AccessTokenResponseClient<T> {
  readonly #parametersConverters: ParametersConverter<T>[] = [];
  readonly #headersConverters: HeadersConverter<T>[] = [];
  #customizer: Consumer<URLSearchParams> | null = null;
  #timeoutMillis = 10_000;

  async getTokenResponse(grantRequest: T): Promise<OAuth2AccessTokenResponse> {
    const parameters = new URLSearchParams(
      Object.entries(this.parametersOf(grantRequest)).filter((entry): entry is [string, string] => Boolean(entry[1])),
    );
    for (const converter of this.#parametersConverters) {
      const added = (await Converter.of(converter).convert(grantRequest)) ?? {};
      for (const [name, value] of added instanceof URLSearchParams ? added : toMap(added)) parameters.append(name, value);
    }
    await this.#customizer?.(parameters);
    const headers: Record<string, string> = {};
    for (const converter of this.#headersConverters) {
      for (const [name, value] of toMap((await Converter.of(converter).convert(grantRequest)) ?? {}))
        headers[lowerAscii(name)] = value;
    }
    return requestTokens(grantRequest, { parameters, headers, timeoutMillis: this.#timeoutMillis });
  }

  /** Adds parameters to each request, such as `audience` or a `client_assertion`. */
  addParametersConverter(converter: ParametersConverter<T>): void {
    this.#parametersConverters.push(Converter.of(converter));
  }

  addHeadersConverter(converter: HeadersConverter<T>): void {
    this.#headersConverters.push(Converter.of(converter));
  }

  /** Lets a function change the parameters. The grant type and the client's credentials are added after it. */
  setParametersCustomizer(customizer: Consumer<URLSearchParams>): void {
    this.#customizer = required(customizer, 'function');
  }

  /** For a whole call; ten seconds by default. In Spring, this is a setting of the RestClient. */
  @Takes(Duration)
  setTimeout(timeout: Duration): void {
    Assert.isTrue(timeout instanceof Duration && timeout.toMillis() > 0, 'A timeout must be a Duration above zero');
    this.#timeoutMillis = timeout.toMillis();
  }

  /** @internal */
  protected abstract parametersOf(grantRequest: T): Record<string, string | null>;
}
