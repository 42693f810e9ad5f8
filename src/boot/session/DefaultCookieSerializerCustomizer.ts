import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { DefaultCookieSerializer } from '../../session/web/http/DefaultCookieSerializer.js';

/** A bean that adjusts the session cookie, after `server.servlet.session.cookie.*` has been applied. */
@Interface({ methods: ['customize'] })
export abstract class DefaultCookieSerializerCustomizer {
  abstract customize(cookieSerializer: DefaultCookieSerializer): void;

  static of(implementation: Lambda<DefaultCookieSerializerCustomizer, 'customize'>): DefaultCookieSerializerCustomizer {
    return adapt(DefaultCookieSerializerCustomizer, 'customize', implementation);
  }
}
