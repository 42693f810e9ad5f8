import { Interface } from '../../../lang/internal/interfaces.js';
import type { SecurityBuilder } from './SecurityBuilder.js';

/** Contributes to a builder, in two phases. Neither may be `async`. */
@Interface({ methods: ['init', 'configure'] })
export abstract class SecurityConfigurer<O, B extends SecurityBuilder<O>> {
  /** Sets shared objects, and may add or remove configurers. Every `init` runs before any `configure`. */
  abstract init(builder: B): void;
  /** Adds this configurer's part. */
  abstract configure(builder: B): void;
}
