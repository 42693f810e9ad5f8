import type { ServletContainer } from '../../../container/ServletContainer.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { chainTable } from './chainTable.js';
import { closedErrorPages, closedLoginPages } from './closedPages.js';
import { Deployment } from './Deployment.js';
import { doubledFilters } from './doubledFilters.js';
import type { Finding } from './Finding.js';
import { coveredChains, coveredRules } from './shadowing.js';

const START_UP_LOGGER = 'vernal.security.diagnostics.StartUp';

const logger = LogFactory.getLog(START_UP_LOGGER);
const MAX_RULES = 20;
const MAX_WARNINGS = 20;

/** What is wrong with the security of a deployed container. It calls no matcher, manager or filter of the application's. */
export function findingsOf(container: ServletContainer): Finding[] {
  const deployment = new Deployment(container);
  return deployment.proxies().flatMap((proxy) => {
    const chains = proxy.getFilterChains();
    return [
      ...coveredChains(chains),
      ...chains.flatMap((chain, index) => [...coveredRules(chain, index)]),
      ...doubledFilters(deployment, proxy),
      ...closedLoginPages(deployment, chains),
      ...closedErrorPages(deployment, chains),
    ];
  });
}

/** Logs the table of chains, if it is wanted, and the findings. It never keeps an application from starting. */
export function reportSecurity(container: ServletContainer, withTable = true): void {
  try {
    for (const proxy of withTable ? new Deployment(container).proxies() : [])
      logger.info(() => chainTable(proxy.getFilterChains(), logger.isDebugEnabled() ? Infinity : MAX_RULES));
    const findings = logger.isWarnEnabled() ? findingsOf(container) : [];
    for (const { message } of findings.slice(0, MAX_WARNINGS)) logger.warn(message);
    if (findings.length > MAX_WARNINGS)
      logger.warn(`There are ${findings.length - MAX_WARNINGS} more. "vernal check" lists all.`);
  } catch (failure) {
    logger.info('The security configuration could not be checked', failure);
  }
}
