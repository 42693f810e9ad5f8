import { Interface } from '../../../lang/internal/interfaces.js';
import { PropertyResolver } from './PropertyResolver.js';

/** An application's properties and profiles. */
@Interface({ methods: ['getProperty', 'getActiveProfiles'] })
export abstract class Environment extends PropertyResolver {
  abstract getActiveProfiles(): string[];

  /** The profiles that count while none is active. */
  abstract getDefaultProfiles(): string[];

  /** Whether any of the expressions holds, such as `prod & !(eu | us)`. */
  abstract matchesProfiles(...expressions: string[]): boolean;
}
