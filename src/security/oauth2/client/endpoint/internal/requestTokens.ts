import type * as OpenId from 'openid-client';
import { Assert } from '../../../../../lang/Assert.js';
import { causesOf, toError } from '../../../../../lang/internal/causesOf.js';
import { StringUtils } from '../../../../../lang/StringUtils.js';
import { OAuth2AccessTokenResponse } from '../../../core/endpoint/OAuth2AccessTokenResponse.js';
import {
  type ServerAnswer,
  basicClientAuthorization,
  callServer,
  describeServer,
  requireServerUrl,
} from '../../../core/internal/callServer.js';
import { OAuth2AccessToken } from '../../../core/OAuth2AccessToken.js';
import { OAuth2AuthorizationException } from '../../../core/OAuth2AuthorizationException.js';
import { OAuth2Error } from '../../../core/OAuth2Error.js';
import type { ClientRegistration } from '../../registration/ClientRegistration.js';
import type { AbstractOAuth2AuthorizationGrantRequest } from '../AbstractOAuth2AuthorizationGrantRequest.js';

const STANDARD_FIELDS = new Set(['access_token', 'token_type', 'expires_in', 'refresh_token', 'scope']);
const SECRET_PARAMETERS = ['code', 'code_verifier', 'refresh_token', 'client_assertion'];

interface TokenCall {
  readonly parameters: URLSearchParams;
  readonly headers: Record<string, string>;
  readonly timeoutMillis: number;
}

/** One call to a token endpoint. The library's errors hold the response, tokens included, so none is passed on. */
export async function requestTokens(
  grant: AbstractOAuth2AuthorizationGrantRequest,
  call: TokenCall,
): Promise<OAuth2AccessTokenResponse> {
  const registration = grant.getClientRegistration();
  const url = requireServerUrl(
    registration.getProviderDetails().getTokenUri(),
    `The token URI of "${registration.getRegistrationId()}"`,
  );
  const library = await import('openid-client');
  // The library addresses a client assertion to the issuer. Spring addresses it to the token URI.
  const server = { issuer: url.href, token_endpoint: url.href };
  const configuration = new library.Configuration(
    server,
    registration.getClientId(),
    {},
    clientAuthentication(library, registration, call),
  );
  // As in Spring, the registration says whether the provider speaks plain HTTP.
  library.allowInsecureRequests(configuration);

  const heard: { answer?: ServerAnswer; outage?: string } = {};
  configuration[library.customFetch] = async (address, { headers, body }) => {
    try {
      const sent = { headers: { ...headers, ...call.headers }, body: body as URLSearchParams, timeoutMillis: call.timeoutMillis };
      const answer = (heard.answer = await callServer(address, sent));
      return isSuccess(answer) ? Response.json(standardFields(answer)) : new Response(null, { status: 502 });
    } catch (failure) {
      heard.outage = toError(failure).message;
      throw failure;
    }
  };

  try {
    const tokens = await library.genericGrantRequest(configuration, grant.getGrantType().getValue(), call.parameters);
    const { BEARER, DPOP } = OAuth2AccessToken.TokenType;
    return OAuth2AccessTokenResponse.withToken(tokens.access_token)
      .tokenType(tokens.token_type === 'dpop' ? DPOP : BEARER)
      .expiresIn(tokens.expires_in ?? 0)
      .scopes(StringUtils.tokenizeToStringArray(tokens.scope ?? null, ' '))
      .refreshToken(tokens.refresh_token ?? null)
      .additionalParameters(new Map(Object.entries(heard.answer?.json ?? {}).filter(([name]) => !STANDARD_FIELDS.has(name))))
      .build();
  } catch (failure) {
    const secrets = [registration.getClientSecret(), ...SECRET_PARAMETERS.map((name) => call.parameters.get(name))];
    const reason = heard.outage ?? (causesOf(failure).at(-1) ?? toError(failure)).message;
    throw new OAuth2AuthorizationException(errorOf(url, heard.answer, reason, secrets));
  }
}

const isSuccess = ({ status }: ServerAnswer): boolean => status >= 200 && status < 300;

/**
 * Withholds the ID token, which the application's JwtDecoder judges. It also spares the library what providers send and Spring lets
 * pass: empty fields, a lifetime that is no number of seconds, and a list of scopes.
 */
function standardFields({ json }: ServerAnswer): Record<string, unknown> {
  const { expires_in: lifetime, scope } = json ?? {};
  const seconds = typeof lifetime === 'string' || typeof lifetime === 'number' ? Number(lifetime) : NaN;
  const fields = {
    ...json,
    expires_in: seconds > 0 && seconds < Infinity ? seconds : null,
    scope: Array.isArray(scope) ? scope.filter((each) => typeof each === 'string').join(' ') : scope,
  };
  return Object.fromEntries(
    Object.entries(fields).filter(([name, value]) => STANDARD_FIELDS.has(name) && value != null && value !== ''),
  );
}

function errorOf(url: URL, answer: ServerAnswer | undefined, reason: string, secrets: (string | null)[]): OAuth2Error {
  // Some providers quote what they were sent.
  const field = (name: string): string | null => {
    const text = answer?.json?.[name];
    if (typeof text !== 'string' || !StringUtils.hasText(text)) return null;
    return secrets
      .reduce<string>((shown, secret) => (secret && name !== 'error' ? shown.replaceAll(secret, '[hidden]') : shown), text)
      .slice(0, 500);
  };
  const code = field('error');
  if (code !== null && answer?.status === 400) return new OAuth2Error(code, field('error_description'), field('error_uri'));
  if (!answer) return new OAuth2Error('invalid_token_response', reason);
  const said = code === null ? '' : ` and the error ${JSON.stringify(code)}`;
  const fault = isSuccess(answer) && code === null ? `, but with no usable token: ${reason}` : said;
  return new OAuth2Error('invalid_token_response', `${describeServer(url)} answered with status ${answer.status}${fault}`);
}

function clientAuthentication(library: typeof OpenId, registration: ClientRegistration, call: TokenCall): OpenId.ClientAuth {
  const method = registration.getClientAuthenticationMethod().getValue();
  const secret = registration.getClientSecret();
  if (method === 'none' || call.parameters.has('client_assertion')) return library.None();
  if (method === 'client_secret_basic') {
    // The library also escapes "-", "_" and ".", which providers that skip the decoding take for another client.
    return (_server, client, _body, headers) => headers.set('authorization', basicClientAuthorization(client.client_id, secret));
  }
  const bySecret = new Map([
    ['client_secret_post', library.ClientSecretPost],
    ['client_secret_jwt', library.ClientSecretJwt],
  ]).get(method);
  const subject = `The client registration "${registration.getRegistrationId()}" authenticates by ${method}`;
  Assert.notNull(
    bySecret,
    `${subject}, which is not built in. Add a client_assertion with addParametersConverter, or choose another method.`,
  );
  Assert.hasText(secret, `${subject}, but has no secret. Set its clientSecret.`);
  return bySecret(secret);
}
