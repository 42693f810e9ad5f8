import { Interface } from '../../../lang/internal/interfaces.js';
import type { Environment } from './Environment.js';

/** Has an Environment. */
@Interface({ methods: ['getEnvironment'] })
export abstract class EnvironmentCapable {
  abstract getEnvironment(): Environment;
}
