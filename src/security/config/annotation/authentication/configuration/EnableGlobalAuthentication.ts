import { Import } from '../../../../../context/annotation/Import.js';
import { decorateSite, defineAnnotation } from '../../../../../context/internal/annotations.js';
import type { Class } from '../../../../../lang/Class.js';
import { markAsConfiguringAuthentication } from '../internal/configuringClasses.js';
import { AuthenticationConfiguration } from './AuthenticationConfiguration.js';

/**
 * Lets this configuration class shape the global AuthenticationManagerBuilder, in an `@Autowired` method that takes it.
 * `@EnableWebSecurity` includes it.
 */
export const EnableGlobalAuthentication = defineAnnotation<object>('EnableGlobalAuthentication', {
  onUse: (site) => {
    markAsConfiguringAuthentication(site.target as Class);
    decorateSite(site, Import(AuthenticationConfiguration));
  },
});
