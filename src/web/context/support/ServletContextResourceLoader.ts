import { DefaultResourceLoader } from '../../../context/core/io/DefaultResourceLoader.js';
import type { Resource } from '../../../context/core/io/Resource.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { ServletContextResource } from './ServletContextResource.js';

/** Takes a location without a prefix as a path under the document root. */
export class ServletContextResourceLoader extends DefaultResourceLoader {
  readonly #servletContext: ServletContext;

  constructor(servletContext: ServletContext) {
    super();
    this.#servletContext = servletContext;
  }

  protected override getResourceByPath(path: string): Resource {
    return new ServletContextResource(this.#servletContext, path);
  }
}
