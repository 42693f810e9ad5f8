import { Interface } from '../lang/internal/interfaces.js';
import { Aware } from './beans/factory/Aware.js';
import type { Environment } from './core/env/Environment.js';

/** A bean that is given the Environment. */
@Interface({ methods: ['setEnvironment'], byShape: true })
export abstract class EnvironmentAware extends Aware {
  abstract setEnvironment(environment: Environment): void;
}
