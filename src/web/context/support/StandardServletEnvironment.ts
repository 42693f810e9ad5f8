import { MapPropertySource } from '../../../context/core/env/MapPropertySource.js';
import type { MutablePropertySources } from '../../../context/core/env/MutablePropertySources.js';
import { StandardEnvironment } from '../../../context/core/env/StandardEnvironment.js';
import { Implements } from '../../../lang/Implements.js';
import type { ServletConfig } from '../../../servlet/ServletConfig.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { ConfigurableWebEnvironment } from '../ConfigurableWebEnvironment.js';

const CONFIG = 'servletConfigInitParams';
const CONTEXT = 'servletContextInitParams';

/** A servlet's init-params, then the application's, then environment variables. */
@Implements(ConfigurableWebEnvironment)
export class StandardServletEnvironment extends StandardEnvironment implements ConfigurableWebEnvironment {
  static readonly SERVLET_CONFIG_PROPERTY_SOURCE_NAME = CONFIG;
  static readonly SERVLET_CONTEXT_PROPERTY_SOURCE_NAME = CONTEXT;

  protected override customizePropertySources(sources: MutablePropertySources): void {
    for (const name of [CONFIG, CONTEXT]) sources.addLast(new MapPropertySource(name, new Map()));
    super.customizePropertySources(sources);
  }

  initPropertySources(servletContext: ServletContext | null, servletConfig: ServletConfig | null): void {
    const sources = this.getPropertySources();
    for (const [name, owner] of [
      [CONTEXT, servletContext],
      [CONFIG, servletConfig],
    ] as const) {
      if (owner === null || !sources.contains(name)) continue;
      const parameters = new Map(owner.getInitParameterNames().map((key) => [key, owner.getInitParameter(key)]));
      sources.replace(name, new MapPropertySource(name, parameters));
    }
  }
}
