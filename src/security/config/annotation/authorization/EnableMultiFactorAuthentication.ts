import { Import } from '../../../../context/annotation/Import.js';
import { decorateSite, defineAnnotation } from '../../../../context/internal/annotations.js';
import { Assert } from '../../../../lang/Assert.js';
import { multiFactorConfigurations } from './internal/multiFactorConfigurations.js';

/**
 * On a configuration: lets a user's logins add up, and has every rule but `permitAll`, `denyAll`, `anonymous` and `access`
 * also demand these factors. With an empty list, logins add up and only your own rules demand factors.
 */
export const EnableMultiFactorAuthentication = defineAnnotation<{ authorities: string | readonly string[] }>(
  'EnableMultiFactorAuthentication',
  {
    onUse(site, { authorities }) {
      Assert.notNull(authorities, '@EnableMultiFactorAuthentication needs { authorities: [...] }, which may be empty');
      decorateSite(site, Import(...multiFactorConfigurations([authorities].flat())));
    },
  },
);
