import { lowerAscii } from '../../../lang/internal/ascii.js';
import { variableNames } from '../../internal/relaxedNames.js';
import { MapPropertySource } from './MapPropertySource.js';

/** Environment variables: `server.servlet.context-path` finds SERVER_SERVLET_CONTEXTPATH or SERVER_SERVLET_CONTEXT_PATH. */
export class SystemEnvironmentPropertySource extends MapPropertySource {
  override getProperty(name: string): unknown {
    for (const form of [name, ...variableNames(name).flatMap((each) => [each, lowerAscii(each)])]) {
      const value = super.getProperty(form);
      if (value !== null) return value;
    }
    return null;
  }
}
