import { Assert } from '../../../lang/Assert.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { WebApplicationContext } from '../WebApplicationContext.js';

/** Finds the bean context from code that has only the ServletContext. */
export abstract class WebApplicationContextUtils {
  /** The root context. Its absence is an IllegalStateException. */
  static getRequiredWebApplicationContext(servletContext: ServletContext): WebApplicationContext {
    const context = WebApplicationContextUtils.getWebApplicationContext(servletContext);
    Assert.state(
      context !== null,
      'There is no root WebApplicationContext. Add a ContextLoaderListener, or use SpringApplication.',
    );
    return context;
  }

  /** The context under that attribute, by default the root. If it failed to start, that failure is thrown. */
  static getWebApplicationContext(
    servletContext: ServletContext,
    attributeName: string = WebApplicationContext.ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE,
  ): WebApplicationContext | null {
    Assert.notNull(servletContext, 'A ServletContext is required');
    const found = servletContext.getAttribute(attributeName);
    if (found == null) return null;
    if (found instanceof Error) throw found;
    Assert.state(
      found instanceof WebApplicationContext,
      () => `The ServletContext attribute "${attributeName}" holds ${describeType(found)}, not a WebApplicationContext`,
    );
    return found;
  }

  /** The root context, or else the only one under any attribute. Several are an IllegalStateException. */
  static findWebApplicationContext(servletContext: ServletContext): WebApplicationContext | null {
    const root = WebApplicationContextUtils.getWebApplicationContext(servletContext);
    if (root) return root;
    const names = servletContext
      .getAttributeNames()
      .filter((name) => servletContext.getAttribute(name) instanceof WebApplicationContext);
    Assert.state(
      names.length < 2,
      () => `There is no root WebApplicationContext, and several others (${names.join(', ')}). Choose one with contextAttribute.`,
    );
    return names[0] === undefined ? null : servletContext.getAttribute<WebApplicationContext>(names[0]);
  }
}
