import { Bean } from '../../../context/annotation/Bean.js';
import { Condition } from '../../../context/annotation/Condition.js';
import { Conditional } from '../../../context/annotation/Conditional.js';
import { Environment } from '../../../context/core/env/Environment.js';
import { CharacterEncodingFilter } from '../../../web/filter/CharacterEncodingFilter.js';
import { AutoConfiguration } from '../../AutoConfiguration.js';
import { ConditionalOnMissingBean } from '../../condition/ConditionalOnMissingBean.js';
import { OrderedCharacterEncodingFilter } from '../filter/OrderedCharacterEncodingFilter.js';

/** Before Boot 4 these were under `server.servlet.encoding`. */
function keyOf(environment: Environment, name: string): string {
  return `${environment.containsProperty(`spring.servlet.encoding.${name}`) ? 'spring' : 'server'}.servlet.encoding.${name}`;
}

const flag = (environment: Environment, name: string): boolean | null =>
  environment.getProperty(keyOf(environment, name), Boolean);

/** Reads every request as UTF-8, or as `spring.servlet.encoding.*` says. */
@AutoConfiguration()
@Conditional(Condition.of((context) => flag(context.getEnvironment(), 'enabled') ?? true))
export class HttpEncodingAutoConfiguration {
  /** @internal */
  @Bean({ type: CharacterEncodingFilter, parameters: [Environment] })
  @ConditionalOnMissingBean(CharacterEncodingFilter)
  characterEncodingFilter(environment: Environment): CharacterEncodingFilter {
    const force = flag(environment, 'force');
    return new OrderedCharacterEncodingFilter(
      environment.getProperty(keyOf(environment, 'charset'), 'UTF-8').trim(),
      flag(environment, 'force-request') ?? force ?? true,
      flag(environment, 'force-response') ?? force ?? false,
    );
  }
}
