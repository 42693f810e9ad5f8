import { Interface } from '../../../lang/internal/interfaces.js';
import { Environment } from './Environment.js';
import type { MutablePropertySources } from './MutablePropertySources.js';

/** An Environment whose sources and profiles can be changed. */
@Interface({ methods: ['getPropertySources', 'setActiveProfiles'] })
export abstract class ConfigurableEnvironment extends Environment {
  abstract getPropertySources(): MutablePropertySources;
  abstract setActiveProfiles(...profiles: string[]): void;
  abstract addActiveProfile(profile: string): void;
  abstract setDefaultProfiles(...profiles: string[]): void;

  /** Adds the parent's sources after these, and its profiles. */
  abstract merge(parent: ConfigurableEnvironment): void;
}
