import { ConfigurableEnvironment } from '../../context/core/env/ConfigurableEnvironment.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { ServletConfig } from '../../servlet/ServletConfig.js';
import type { ServletContext } from '../../servlet/ServletContext.js';

/** An Environment that also holds init-params. */
@Interface({ methods: ['initPropertySources'] })
export abstract class ConfigurableWebEnvironment extends ConfigurableEnvironment {
  /** Fills the sources that stand for the init-params of the application and of a servlet. */
  abstract initPropertySources(servletContext: ServletContext | null, servletConfig: ServletConfig | null): void;
}
