import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import { Assert } from '../../../../lang/Assert.js';
import { DispatcherType } from '../../../../servlet/DispatcherType.js';
import type { Filter } from '../../../../servlet/Filter.js';
import type { ServletContext } from '../../../../servlet/ServletContext.js';
import { ForwardedHeaderFilter } from '../../../../web/filter/ForwardedHeaderFilter.js';
import { choiceProperty, textProperty } from '../../../internal/settings.js';
import { FilterRegistrationBean } from '../../servlet/FilterRegistrationBean.js';
import { AbsoluteRedirectFilter, usesRelativeRedirects } from './redirects.js';
import { RemoteIpFilter } from './RemoteIpFilter.js';

const FORWARDED = 'server.request.header.forwarded';

/** Puts the filters that the forwarded-headers strategy and absolute redirects ask for, if any, ahead of all others. */
export function registerForwardedHeaders(context: ApplicationContext, servletContext: ServletContext): void {
  const environment = context.getEnvironment();
  const older = choiceProperty(environment, 'server.forward-headers-strategy', ['native', 'framework', 'none']);
  const newer = choiceProperty(environment, `${FORWARDED}.strategy`, ['web-server', 'framework', 'none']);
  Assert.state(older === null || newer === null, `Set server.forward-headers-strategy or ${FORWARDED}.strategy, not both`);
  const strategy = newer ?? older;
  const standard = choiceProperty(environment, `${FORWARDED}.naming`, ['x-forwarded', 'rfc-7239']) === 'rfc-7239';
  const register = (name: string, filter: Filter): void =>
    servletContext.addFilter(name, filter).addMappingForUrlPatterns([DispatcherType.REQUEST, DispatcherType.ERROR], false, '/*');

  const namesHeaders = ['protocol-header', 'remote-ip-header'].some((key) =>
    textProperty(environment, `server.tomcat.remoteip.${key}`),
  );
  if (strategy === 'native' || strategy === 'web-server' || namesHeaders) {
    Assert.state(!standard, `${FORWARDED}.naming=rfc-7239 needs the strategy "framework"`);
    register('remoteIpFilter', new RemoteIpFilter(environment));
  }
  if (!usesRelativeRedirects(context)) register('absoluteRedirectFilter', new AbsoluteRedirectFilter());
  if (strategy === 'framework' && !hasOwnFilter(context)) {
    const filter = new ForwardedHeaderFilter(standard);
    filter.setUseForwardedPrefix(environment.getProperty(`${FORWARDED}.use-prefix`, Boolean, false));
    // Boot does the same, to keep to Tomcat's relative redirects.
    filter.setRelativeRedirects(usesRelativeRedirects(context));
    register('forwardedHeaderFilter', filter);
  }
}

function hasOwnFilter(context: ApplicationContext): boolean {
  const registrations = context.getBeanProvider(FilterRegistrationBean).stream();
  return (
    context.getBeanNamesForType(ForwardedHeaderFilter).length > 0 ||
    registrations.some((registration) => registration.getFilter() instanceof ForwardedHeaderFilter)
  );
}
