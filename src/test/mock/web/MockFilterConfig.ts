import { Implements } from '../../../lang/Implements.js';
import { FilterConfig } from '../../../servlet/FilterConfig.js';
import { MockConfig } from './internal/MockConfig.js';

/** What a test hands to a filter's `init`. */
@Implements(FilterConfig)
export class MockFilterConfig extends MockConfig implements FilterConfig {
  getFilterName(): string {
    return this.getName();
  }
}
