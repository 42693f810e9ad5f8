import { Implements } from '../../../lang/Implements.js';
import { ServletConfig } from '../../../servlet/ServletConfig.js';
import { MockConfig } from './internal/MockConfig.js';

/** What a test hands to a servlet's `init`. */
@Implements(ServletConfig)
export class MockServletConfig extends MockConfig implements ServletConfig {
  getServletName(): string {
    return this.getName();
  }
}
