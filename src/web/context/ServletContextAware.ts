import { Interface } from '../../lang/internal/interfaces.js';
import type { ServletContext } from '../../servlet/ServletContext.js';

/** A bean that is told its ServletContext, before `afterPropertiesSet`. */
@Interface({ methods: ['setServletContext'], byShape: true })
export abstract class ServletContextAware {
  abstract setServletContext(servletContext: ServletContext): void;
}
