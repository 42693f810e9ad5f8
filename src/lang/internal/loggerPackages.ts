// Written by "npm run exports".
/** The package of each of our classes that may log, by class name. */
export const LOGGER_PACKAGES: ReadonlyMap<string, string> = new Map([
  ['Log', 'lang'],
  ['LogFactory', 'lang'],
  ['AbstractConfiguredSecurityBuilder', 'security.config.annotation'],
  ['Filter', 'servlet'],
  ['GenericFilter', 'servlet'],
  ['WebFilter', 'servlet.annotation'],
  ['HttpFilter', 'servlet.http'],
  ['DefaultCorsProcessor', 'web.cors'],
  ['CompositeFilter', 'web.filter'],
]);
