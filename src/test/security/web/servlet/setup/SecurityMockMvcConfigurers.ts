import { Assert } from '../../../../../lang/Assert.js';
import { BeanIds } from '../../../../../security/config/BeanIds.js';
import type { Filter } from '../../../../../servlet/Filter.js';
import type { MockMvcConfigurer } from '../../../../web/servlet/setup/MockMvcConfigurer.js';
import { testSecurityContext } from '../request/SecurityMockMvcRequestPostProcessors.js';

/** Adds the security filter, by default the bean `springSecurityFilterChain`, and gives each request the test's user. */
export function springSecurity(springSecurityFilterChain?: Filter): MockMvcConfigurer {
  const name = BeanIds.SPRING_SECURITY_FILTER_CHAIN;
  return {
    // The filter takes its place in the order now, but is known only once there is a context.
    afterConfigurerAdded(builder) {
      builder.addFilters((request, response, chain) => (request.getAttribute(name) as Filter).doFilter(request, response, chain));
    },
    beforeMockMvcCreated(_builder, context) {
      Assert.state(
        springSecurityFilterChain !== undefined || context.containsBean(name),
        `springSecurity() found no bean named ${name}. Add @EnableWebSecurity, or pass it the filter.`,
      );
      const filter = springSecurityFilterChain ?? context.getBean(name);
      return (request) => {
        request.setAttribute(name, filter);
        return testSecurityContext().postProcessRequest(request);
      };
    },
  };
}

/** Pieces of a MockMvc's set-up; also exported by name. */
export class SecurityMockMvcConfigurers {
  static readonly springSecurity: typeof springSecurity = springSecurity;
}
