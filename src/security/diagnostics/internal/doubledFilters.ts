import { DispatcherType } from '../../../servlet/DispatcherType.js';
import type { Filter } from '../../../servlet/Filter.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { OncePerRequestFilter } from '../../../web/filter/OncePerRequestFilter.js';
import type { FilterChainProxy } from '../../web/FilterChainProxy.js';
import type { SecurityFilterChain } from '../../web/SecurityFilterChain.js';
import { type Deployment, targetOf } from './Deployment.js';
import type { Finding } from './Finding.js';
import { matcherOf, showChain } from './names.js';
import { covers, pathsOf, reachesOf, samplePathOf, takesEveryPath } from './reach.js';

const REMEDY = 'Declare a FilterRegistrationBean for it with setEnabled(false), or do not make it a bean.';

/** Finds the filters that are both in a chain and registered with the container. */
export function* doubledFilters(deployment: Deployment, proxy: FilterChainProxy): Generator<Finding> {
  const chains = proxy.getFilterChains();
  const everywhere = (chain: SecurityFilterChain): boolean =>
    reachesOf(matcherOf(chain)).some((reach) => reach.method === null && takesEveryPath(reach));
  for (const registration of deployment.container.getRegisteredFilters()) {
    const filter = targetOf(registration.instance);
    const holders = chains.filter((chain) => chain.getFilters().some((each) => targetOf(each) === filter));
    const orders = holders
      .flatMap((chain) => pathsToTry(chain, registration.getUrlPatternMappings()))
      .map((path) => targetsAt(deployment, path))
      .filter((targets) => targets.includes(filter) && targets.includes(proxy));
    if (orders.length === 0) continue;

    const places = holders.map((chain) => showChain(chain, chains.indexOf(chain))).join(' and ');
    const both = `${describeType(filter)} is in ${places}, and is also registered with the container as "${registration.getName()}"`;
    const early = orders.some((targets) => targets.indexOf(filter) < targets.indexOf(proxy));
    const confined = holders.some(everywhere) && chains.every((chain) => holders.includes(chain) || !chain.getFilters().length);
    // A OncePerRequestFilter keeps itself from running twice, but not from running elsewhere.
    let effect = 'it runs twice';
    if (filter instanceof OncePerRequestFilter) {
      if (confined && !early) continue;
      effect = early
        ? 'it runs before security, and not at its place in the chain'
        : 'it also runs for requests outside that chain';
    }
    yield { code: 'doubled-filter', message: `${both}, so ${effect}. ${REMEDY}` };
  }
}

function targetsAt(deployment: Deployment, path: string): Filter[] {
  return deployment.container.resolve(path, DispatcherType.REQUEST)?.filters.map(({ filter }) => targetOf(filter)) ?? [];
}

/** Paths of the chain: one for each of its patterns, and those of the registration's that it covers. */
function pathsToTry(chain: SecurityFilterChain, urlPatterns: readonly string[]): string[] {
  const mapped = urlPatterns
    .map((pattern) => pattern.replace(/^\*/, '/*').replace('*', '1'))
    .filter((path) => /^\/[^{}*]*$/.test(path));
  return reachesOf(matcherOf(chain)).flatMap((reach) => [
    reach.paths ? samplePathOf(reach.paths) : '/',
    ...mapped.filter((path) => covers(reach, { ...reach, matcher: null, paths: pathsOf(path) })),
  ]);
}
