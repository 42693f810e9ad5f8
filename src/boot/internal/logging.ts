import type { ConfigurableEnvironment } from '../../context/core/env/ConfigurableEnvironment.js';
import { propertiesUnder } from '../../context/internal/properties.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { StringUtils } from '../../lang/StringUtils.js';

/** Applies `debug`, `logging.level.*` and `logging.group.*`. The result unsets those levels. */
export function applyLogLevels(environment: ConfigurableEnvironment, debug: boolean): () => void {
  const groups = propertiesUnder(environment, 'logging.group');
  const levels = new Map<string, string>(
    debug
      ? [
          ['vernal.boot', 'debug'],
          ['vernal.web', 'debug'],
        ]
      : [],
  );
  for (const [name, level] of propertiesUnder(environment, 'logging.level')) {
    for (const logger of StringUtils.tokenizeToStringArray(groups.get(name) ?? name, ',')) levels.set(logger, level);
  }
  for (const [logger, level] of levels) LogFactory.setLevel(logger, level);
  return () => levels.forEach((_level, logger) => LogFactory.setLevel(logger, null));
}
