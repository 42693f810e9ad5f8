import { LogFactory } from '../../../../../../lang/LogFactory.js';

const logger = LogFactory.getLog('vernal.security.config.annotation.web.configurers');

/** Names the settings that were made and that, as in Spring, do nothing. `settings` says of each whether it was made. */
export function warnOfUnused(configurer: string, settings: Readonly<Record<string, unknown>>, reason: string): void {
  const made = Object.keys(settings).filter((name) => settings[name]);
  if (made.length > 0)
    logger.warn(`In ${configurer}, ${made.join(', ')} ${made.length > 1 ? 'have' : 'has'} no effect: ${reason}`);
}
