import { Enum } from '../../lang/Enum.js';
import { Interface } from '../../lang/internal/interfaces.js';
import { Condition } from './Condition.js';

/** A Condition that says when it is asked. One that looks at other beans needs REGISTER_BEAN. */
@Interface({ methods: ['matches', 'getConfigurationPhase'], byShape: true })
export abstract class ConfigurationCondition extends Condition {
  abstract getConfigurationPhase(): ConfigurationCondition.ConfigurationPhase;
}

export namespace ConfigurationCondition {
  /** While configurations are being found, or later, as their beans are registered in order. */
  export class ConfigurationPhase extends Enum {
    static readonly PARSE_CONFIGURATION: ConfigurationPhase = new ConfigurationPhase('PARSE_CONFIGURATION');
    static readonly REGISTER_BEAN: ConfigurationPhase = new ConfigurationPhase('REGISTER_BEAN');
  }
}
