import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';
import { UrlUtils } from '../../../../web/util/UrlUtils.js';
import type { OAuth2Error } from '../../../core/OAuth2Error.js';

const UNFIT = /[^\x20\x21\x23-\x5b\x5d-\x7e]/g;

export type ChallengeParameters = Record<string, string | null | undefined>;

export const fitsChallenge = (text: string | null): boolean => text == null || text.search(UNFIT) < 0;

export function parametersOfError(error: OAuth2Error | null): ChallengeParameters {
  return { error: error?.getErrorCode(), error_description: error?.getDescription(), error_uri: error?.getUri() };
}

/** Adds a challenge. RFC 6750 has no escapes, so a character that it does not allow becomes "?". */
export function sendChallenge(
  response: HttpServletResponse,
  status: number,
  scheme: string,
  parameters: ChallengeParameters,
): void {
  const written = Object.entries(parameters).flatMap(([name, value]) =>
    value?.trim() ? [`${name}="${value.replace(UNFIT, '?')}"`] : [],
  );
  response.addHeader('WWW-Authenticate', `${scheme} ${written.join(', ')}`.trimEnd());
  response.setStatus(status);
}

export const METADATA_PATH = '/.well-known/oauth-protected-resource';

/** The scheme, host and port that the client asked for. */
export function originOfRequest(request: HttpServletRequest): string {
  return UrlUtils.buildFullRequestUrl(request.getScheme(), request.getServerName(), request.getServerPort(), '', null);
}
