import { Assert } from '../../../../lang/Assert.js';
import type { ServletContext } from '../../../../servlet/ServletContext.js';
import { WebApplicationContextUtils } from '../../../../web/context/support/WebApplicationContextUtils.js';
import type { WebApplicationContext } from '../../../../web/context/WebApplicationContext.js';

/** Finds the application context from the ServletContext. */
export abstract class SecurityWebApplicationContextUtils extends WebApplicationContextUtils {
  /** The root context, or else the only one that a servlet has published. */
  static findRequiredWebApplicationContext(servletContext: ServletContext): WebApplicationContext {
    const context = WebApplicationContextUtils.findWebApplicationContext(servletContext);
    Assert.state(
      context !== null,
      'The ServletContext has no WebApplicationContext. Register a ContextLoaderListener, or start with SpringApplication.',
    );
    return context;
  }
}
