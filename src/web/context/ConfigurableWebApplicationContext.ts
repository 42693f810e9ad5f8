import { ConfigurableApplicationContext } from '../../context/ConfigurableApplicationContext.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import { WebApplicationContext } from './WebApplicationContext.js';

/** A web context as its owner sees it. It is given its ServletContext before the refresh. */
@Interface({ extends: [WebApplicationContext], methods: ['refresh', 'setServletContext'] })
export abstract class ConfigurableWebApplicationContext extends ConfigurableApplicationContext {
  abstract getServletContext(): ServletContext | null;
  abstract setServletContext(servletContext: ServletContext | null): void;
}
