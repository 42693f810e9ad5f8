import { AbstractEnvironment } from './AbstractEnvironment.js';
import type { MutablePropertySources } from './MutablePropertySources.js';
import { SystemEnvironmentPropertySource } from './SystemEnvironmentPropertySource.js';

/** An Environment that starts with the process's environment variables. */
export class StandardEnvironment extends AbstractEnvironment {
  static readonly SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME: string = 'systemEnvironment';

  protected override customizePropertySources(propertySources: MutablePropertySources): void {
    propertySources.addLast(
      new SystemEnvironmentPropertySource(StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, process.env),
    );
  }
}
