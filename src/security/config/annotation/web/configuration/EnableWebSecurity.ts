import { Import } from '../../../../../context/annotation/Import.js';
import { decorateSite, defineAnnotation } from '../../../../../context/internal/annotations.js';
import { EnableGlobalAuthentication } from '../../authentication/configuration/EnableGlobalAuthentication.js';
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
    decorateSite(site, Import(WebSecurityConfiguration, HttpSecurityConfiguration, WebMvcSecurityConfiguration));
    decorateSite(site, EnableGlobalAuthentication());
    if (debug) decorateSite(site, DebugRequested);
  },
});
