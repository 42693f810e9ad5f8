import { Configuration } from '../../../../../context/annotation/Configuration.js';
import { Import } from '../../../../../context/annotation/Import.js';
import { decorateSite, defineAnnotation, findAnnotation } from '../../../../../context/internal/annotations.js';
import type { Class } from '../../../../../lang/Class.js';
import { isAssignable } from '../../../../../lang/internal/interfaces.js';
import { OAuth2ClientConfiguration } from '../../../oauth2/client/internal/OAuth2ClientConfiguration.js';
import { EnableGlobalAuthentication } from '../../authentication/configuration/EnableGlobalAuthentication.js';
import { WebSecurityConfigurer } from '../WebSecurityConfigurer.js';
import { DebugRequested } from './internal/DebugRequested.js';
import { HttpSecurityConfiguration } from './internal/HttpSecurityConfiguration.js';
import { WebMvcSecurityConfiguration } from './internal/WebMvcSecurityConfiguration.js';
import { WebSecurityConfiguration } from './WebSecurityConfiguration.js';

/**
 * On a configuration: makes HttpSecurity injectable, and gathers the chains into the filter `springSecurityFilterChain`.
 * A Boot application has it already. `{ debug: true }` logs each request and its filters.
 */
export const EnableWebSecurity = defineAnnotation<{ debug?: boolean }>('EnableWebSecurity', {
  onUse(site, { debug }) {
    decorateSite(
      site,
      Import(WebSecurityConfiguration, HttpSecurityConfiguration, WebMvcSecurityConfiguration, OAuth2ClientConfiguration),
    );
    decorateSite(site, EnableGlobalAuthentication());
    // Security 5 made the class a configuration too, and adapters rely on that to be scanned.
    const isAdapter = isAssignable(WebSecurityConfigurer, site.target as Class);
    if (isAdapter && !findAnnotation(site, Configuration)) decorateSite(site, Configuration());
    if (debug) decorateSite(site, DebugRequested);
  },
});
