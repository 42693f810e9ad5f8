// Tells people from programs by what they accept, so that each gets the kind of challenge that it can answer.
import { ContentNegotiationStrategy } from '../../../../../../web/accept/ContentNegotiationStrategy.js';
import { HeaderContentNegotiationStrategy } from '../../../../../../web/accept/HeaderContentNegotiationStrategy.js';
import { MediaType } from '../../../../../../web/http/MediaType.js';
import { AndRequestMatcher } from '../../../../../web/util/matcher/AndRequestMatcher.js';
import { MediaTypeRequestMatcher } from '../../../../../web/util/matcher/MediaTypeRequestMatcher.js';
import { NegatedRequestMatcher } from '../../../../../web/util/matcher/NegatedRequestMatcher.js';
import { OrRequestMatcher } from '../../../../../web/util/matcher/OrRequestMatcher.js';
import { RequestHeaderRequestMatcher } from '../../../../../web/util/matcher/RequestHeaderRequestMatcher.js';
import type { RequestMatcher } from '../../../../../web/util/matcher/RequestMatcher.js';
import type { HttpSecurityBuilder } from '../../HttpSecurityBuilder.js';

export const isXmlHttpRequest = (): RequestMatcher => new RequestHeaderRequestMatcher('X-Requested-With', 'XMLHttpRequest');

/** A browser that is loading a page. */
export function isBrowser(http: HttpSecurityBuilder): RequestMatcher {
  const page = acceptsNamed(http, 'application/xhtml+xml', 'image/*', 'text/html', 'text/plain');
  return new AndRequestMatcher(new NegatedRequestMatcher(isXmlHttpRequest()), page);
}

/** A script or a program. */
export function isProgram(http: HttpSecurityBuilder): RequestMatcher {
  const data = acceptsNamed(
    http,
    'application/atom+xml',
    'application/x-www-form-urlencoded',
    'application/json',
    'application/octet-stream',
    'application/xml',
    'multipart/form-data',
    'text/xml',
  );
  const noPage = new NegatedRequestMatcher(accepts(http, 'text/html'));
  const anything = accepts(http, '*/*');
  anything.setUseEquals(true);
  return new OrRequestMatcher(isXmlHttpRequest(), new AndRequestMatcher(noPage, data), anything);
}

function accepts(http: HttpSecurityBuilder, ...types: string[]): MediaTypeRequestMatcher {
  const strategy = http.getSharedObject(ContentNegotiationStrategy) ?? new HeaderContentNegotiationStrategy();
  return new MediaTypeRequestMatcher(strategy, ...types.map((type) => MediaType.parseMediaType(type)));
}

/** Accepting everything does not count. */
function acceptsNamed(http: HttpSecurityBuilder, ...types: string[]): RequestMatcher {
  const matcher = accepts(http, ...types);
  matcher.setIgnoredMediaTypes(new Set([MediaType.ALL]));
  return matcher;
}
