import { Import } from '../../../../../context/annotation/Import.js';
import { decorateSite, defineAnnotation } from '../../../../../context/internal/annotations.js';
import { SpringHttpSessionConfiguration } from './SpringHttpSessionConfiguration.js';

/** Keeps HttpSessions in the application's own SessionRepository bean, such as a MapSessionRepository. */
export const EnableSpringHttpSession = defineAnnotation('EnableSpringHttpSession', {
  onUse: (site) => decorateSite(site, Import(SpringHttpSessionConfiguration)),
});
