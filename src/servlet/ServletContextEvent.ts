import { EventObject } from '../lang/EventObject.js';
import type { ServletContext } from './ServletContext.js';

/** Something happened to the application. */
export class ServletContextEvent extends EventObject {
  constructor(source: ServletContext) {
    super(source);
  }

  getServletContext(): ServletContext {
    return this.getSource() as ServletContext;
  }
}
