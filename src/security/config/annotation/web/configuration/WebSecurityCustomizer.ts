import type { Lambda } from '../../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../../lang/internal/interfaces.js';
import type { WebSecurity } from '../builders/WebSecurity.js';

/** A bean that adjusts WebSecurity. Several run by their `@Order`. It must not be `async`. */
@Interface({ methods: ['customize'] })
export abstract class WebSecurityCustomizer {
  abstract customize(web: WebSecurity): void;

  /** Makes one from a function. */
  static of(implementation: Lambda<WebSecurityCustomizer, 'customize'>): WebSecurityCustomizer {
    return adapt(WebSecurityCustomizer, 'customize', implementation);
  }
}
