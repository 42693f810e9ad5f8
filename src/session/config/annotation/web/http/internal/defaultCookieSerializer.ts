import type { ApplicationContext } from '../../../../../../context/ApplicationContext.js';
import { WebApplicationContext } from '../../../../../../web/context/WebApplicationContext.js';
import { SpringSessionRememberMeServices } from '../../../../../security/web/authentication/SpringSessionRememberMeServices.js';
import { DefaultCookieSerializer } from '../../../../../web/http/DefaultCookieSerializer.js';

/** A serializer that follows the container's settings for its own session cookie. */
export function defaultCookieSerializer(context: ApplicationContext): DefaultCookieSerializer {
  const serializer = new DefaultCookieSerializer();
  if (context.getBeanNamesForType(SpringSessionRememberMeServices).length > 0) {
    serializer.setRememberMeRequestAttribute(SpringSessionRememberMeServices.REMEMBER_ME_LOGIN_ATTR);
  }
  const config = context instanceof WebApplicationContext ? context.getServletContext()?.getSessionCookieConfig() : null;
  if (config == null) return serializer;
  serializer.setCookieName(config.getName() ?? 'SESSION');
  serializer.setCookiePath(config.getPath());
  if (config.getDomain() !== null) serializer.setDomainName(config.getDomain());
  if (config.getMaxAge() >= 0) serializer.setCookieMaxAge(config.getMaxAge());
  if (config.isSecure()) serializer.setUseSecureCookie(true);
  serializer.setUseHttpOnlyCookie(config.isHttpOnly());
  serializer.setSameSite(config.getAttribute('SameSite') ?? 'Lax');
  serializer.setPartitioned(config.getAttribute('Partitioned') !== null);
  return serializer;
}
