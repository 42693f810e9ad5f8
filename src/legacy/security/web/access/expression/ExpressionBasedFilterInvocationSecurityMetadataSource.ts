import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import type { SecurityExpressionHandler } from '../../../../../security/access/expression/SecurityExpressionHandler.js';
import { DefaultWebSecurityExpressionHandler } from '../../../../../security/web/access/expression/DefaultWebSecurityExpressionHandler.js';
import { WebSecurityExpressionRoot } from '../../../../../security/web/access/expression/WebSecurityExpressionRoot.js';
import { FilterInvocation } from '../../../../../security/web/FilterInvocation.js';
import { required } from '../../../../../security/web/internal/required.js';
import { describeMatcher } from '../../../../../security/web/util/matcher/internal/matching.js';
import { RequestMatcher } from '../../../../../security/web/util/matcher/RequestMatcher.js';
import type { ConfigAttribute } from '../../../access/ConfigAttribute.js';
import { describeAttributes } from '../../../access/internal/isSupported.js';
import { DefaultFilterInvocationSecurityMetadataSource } from '../intercept/DefaultFilterInvocationSecurityMetadataSource.js';
import { WebExpressionAttribute } from './internal/WebExpressionAttribute.js';

/**
 * Rules that are each one expression, for WebExpressionVoter. A mistake in one is a ParseException at once.
 * @deprecated Use WebExpressionAuthorizationManager.
 */
export class ExpressionBasedFilterInvocationSecurityMetadataSource extends DefaultFilterInvocationSecurityMetadataSource {
  constructor(
    requestMap: Iterable<readonly [Lambda<RequestMatcher, 'matches'>, Iterable<ConfigAttribute>]>,
    expressionHandler: SecurityExpressionHandler<FilterInvocation>,
  ) {
    // Only the default handler is known to give every request the same names.
    const sample =
      required(expressionHandler, 'SecurityExpressionHandler').constructor === DefaultWebSecurityExpressionHandler
        ? new WebSecurityExpressionRoot(() => null as never, new FilterInvocation('/', null))
        : null;
    super(Array.from(requestMap, ([matcher, attributes]) => ruleOf(RequestMatcher.of(matcher), [...attributes], sample)));
  }
}

function ruleOf(
  matcher: RequestMatcher,
  given: ConfigAttribute[],
  sampleRoot: object | null,
): [RequestMatcher, ConfigAttribute[]] {
  const text = given.length === 1 ? given[0]?.getAttribute() : null;
  Assert.hasText(
    text,
    () => `The rule for ${describeMatcher(matcher)} must be one expression, but is ${describeAttributes(given)}`,
  );
  const attribute = new WebExpressionAttribute(text, matcher);
  if (sampleRoot) attribute.expression.checkAgainst(sampleRoot);
  return [matcher, [attribute]];
}
