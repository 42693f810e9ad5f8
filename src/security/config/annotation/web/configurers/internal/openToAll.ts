import { Assert } from '../../../../../../lang/Assert.js';
import { RequestMatcher } from '../../../../../web/util/matcher/RequestMatcher.js';
import type { HttpSecurityBuilder } from '../../HttpSecurityBuilder.js';
import { ExactUrlRequestMatcher } from './ExactUrlRequestMatcher.js';
import { peer } from './peers.js';

/** Opens requests to everyone, ahead of the chain's own rules. A URL must match exactly, query included. */
export function openToAll(http: HttpSecurityBuilder, ...targets: (string | RequestMatcher | null)[]): void {
  const rules = (peer(http, 'authorizeHttpRequests') ?? peer(http, 'authorizeRequests'))?.getRegistry();
  Assert.state(
    rules !== undefined,
    'permitAll() on a login or logout adds to the rules of authorizeHttpRequests, which this chain lacks. Add them, or drop permitAll().',
  );
  for (const target of targets)
    if (target !== null) rules.permitFirst(typeof target === 'string' ? new ExactUrlRequestMatcher(target) : target);
}
