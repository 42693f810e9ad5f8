import { Import } from '../../../context/annotation/Import.js';
import { decorateSite, defineAnnotation, findAnnotation } from '../../../context/internal/annotations.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { ConfigurationProperties } from './ConfigurationProperties.js';

/** Makes beans of these `@ConfigurationProperties` classes. */
export const EnableConfigurationProperties = defineAnnotation<{ value: readonly Class[] }, Class | readonly Class[]>(
  'EnableConfigurationProperties',
  {
    many: true,
    takesClasses: true,
    onUse(site, { value }) {
      for (const target of value) {
        Assert.notNull(
          findAnnotation({ target }, ConfigurationProperties),
          `${target.name} needs @ConfigurationProperties('its.prefix')`,
        );
      }
      decorateSite(site, Import(value));
    },
  },
);
