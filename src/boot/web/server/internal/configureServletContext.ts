import type { ConfigurableEnvironment } from '../../../../context/core/env/ConfigurableEnvironment.js';
import { durationProperty, propertiesUnder } from '../../../../context/internal/properties.js';
import { Assert } from '../../../../lang/Assert.js';
import type { ServletContext } from '../../../../servlet/ServletContext.js';
import { choiceProperty, textProperty } from '../../../internal/settings.js';

/** Applies the context parameters and the session cookie's attributes. */
export function configureServletContext(environment: ConfigurableEnvironment, servletContext: ServletContext): void {
  for (const [name, value] of propertiesUnder(environment, 'server.servlet.context-parameters'))
    servletContext.setInitParameter(name, value);
  const modes = environment.getProperty('server.servlet.session.tracking-modes', [String], ['cookie']);
  Assert.state(modes.join().toLowerCase() === 'cookie', 'server.servlet.session.tracking-modes can only be "cookie"');

  const cookie = servletContext.getSessionCookieConfig();
  const key = (name: string): string => `server.servlet.session.cookie.${name}`;
  const given = <T>(value: T | null, apply: (value: T) => void): void => (value === null ? undefined : apply(value));
  given(textProperty(environment, key('name')), (name) => cookie.setName(name));
  given(textProperty(environment, key('domain')), (domain) => cookie.setDomain(domain));
  given(textProperty(environment, key('path')), (path) => cookie.setPath(path));
  given(environment.getProperty(key('http-only'), Boolean), (httpOnly) => cookie.setHttpOnly(httpOnly));
  given(environment.getProperty(key('secure'), Boolean), (secure) => cookie.setSecure(secure));
  given(durationProperty(environment, key('max-age'), 's'), (maxAge) => cookie.setMaxAge(maxAge.getSeconds()));
  given(environment.getProperty(key('partitioned'), Boolean), (on) => cookie.setAttribute('Partitioned', on ? '' : null));
  given(choiceProperty(environment, key('same-site'), ['Strict', 'Lax', 'None', 'omitted']), (sameSite) =>
    cookie.setAttribute('SameSite', sameSite === 'omitted' ? null : sameSite),
  );
}
