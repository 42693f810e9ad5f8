import { ApplicationContext } from '../../context/ApplicationContext.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { ServletContext } from '../../servlet/ServletContext.js';

/** The bean context of a web application. */
@Interface()
export abstract class WebApplicationContext extends ApplicationContext {
  /** The ServletContext attribute that holds the root context, or the error that kept it from starting. */
  static readonly ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE = 'org.springframework.web.context.WebApplicationContext.ROOT';
  static readonly SERVLET_CONTEXT_BEAN_NAME = 'servletContext';

  abstract getServletContext(): ServletContext | null;
}
