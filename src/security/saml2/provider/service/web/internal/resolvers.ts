import type { Lambda } from '../../../../../../lang/Functions.js';
import type { RelyingPartyRegistrationRepository } from '../../registration/RelyingPartyRegistrationRepository.js';
import { DefaultRelyingPartyRegistrationResolver } from '../DefaultRelyingPartyRegistrationResolver.js';
import { RelyingPartyRegistrationResolver } from '../RelyingPartyRegistrationResolver.js';
import { required } from '../../../../../web/internal/required.js';
import type { PathPatternRequestMatcher } from '../../../../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { AndRequestMatcher } from '../../../../../web/util/matcher/AndRequestMatcher.js';
import { matchResultOf } from '../../../../../web/util/matcher/internal/matching.js';
import { OrRequestMatcher } from '../../../../../web/util/matcher/OrRequestMatcher.js';
import { ParameterRequestMatcher } from '../../../../../web/util/matcher/ParameterRequestMatcher.js';
import type { RequestMatcher } from '../../../../../web/util/matcher/RequestMatcher.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';

export type Registrations = RelyingPartyRegistrationRepository | Lambda<RelyingPartyRegistrationResolver, 'resolve'>;

export function registrationResolverOf(source: Registrations): RelyingPartyRegistrationResolver {
  return 'findByRegistrationId' in required(source, 'RelyingPartyRegistrationRepository')
    ? new DefaultRelyingPartyRegistrationResolver(source as RelyingPartyRegistrationRepository)
    : RelyingPartyRegistrationResolver.of(source as RelyingPartyRegistrationResolver);
}

/** Null if the request does not match, or the matcher has no such variable. */
export function registrationIdOf(matcher: RequestMatcher, request: HttpServletRequest): string | null {
  return matchResultOf(matcher, request).getVariables().get('registrationId') ?? null;
}

export function anyPathOf(builder: PathPatternRequestMatcher.Builder, ...patterns: string[]): RequestMatcher {
  return new OrRequestMatcher(patterns.map((pattern) => builder.matcher(pattern)));
}

/** Fits a path with a query such as `?registrationId={registrationId}`. */
export function pathAndQuery(builder: PathPatternRequestMatcher.Builder, uri: string): RequestMatcher {
  const [path = '', ...parameters] = uri.split(/[?&]/);
  const query = parameters.map((each) => new ParameterRequestMatcher(...(each.split('=') as [string, string?])));
  return new AndRequestMatcher(builder.matcher(path), ...query);
}
