import { ServletWebServerApplicationContext } from '../../boot/web/server/ServletWebServerApplicationContext.js';
import { Assert } from '../../lang/Assert.js';
import { testSecurityContext } from '../security/web/servlet/request/SecurityMockMvcRequestPostProcessors.js';
import type { MockMvc } from '../web/servlet/MockMvc.js';
import { DefaultMockMvcBuilder } from '../web/servlet/setup/DefaultMockMvcBuilder.js';

/**
 * Boot's `@AutoConfigureMockMvc`: a MockMvc with every filter that the application registers, the security chain among them.
 * With `--server.port=-1`, the application opens no port.
 *
 * @example
 * ```ts
 * const context = await SpringApplication.run(App, '--server.port=-1');
 * const mvc = autoConfigureMockMvc(context);
 * ```
 */
export function autoConfigureMockMvc(
  context: ServletWebServerApplicationContext,
  { addFilters = true }: { readonly addFilters?: boolean } = {},
): MockMvc {
  Assert.isInstanceOf(
    ServletWebServerApplicationContext,
    context,
    'autoConfigureMockMvc takes what "await SpringApplication.run(...)" gives',
  );
  const container = context.getServletContainer();
  const builder = new DefaultMockMvcBuilder(context).apply({ beforeMockMvcCreated: () => testSecurityContext() });
  if (!addFilters) return builder.build();
  return builder
    .addFilterSource((request) => {
      const path = request.getRequestURI().slice(request.getContextPath().length);
      // A path that the container would refuse still goes to the firewall.
      const resolved =
        container.resolve(path || '/', request.getDispatcherType()) ?? container.resolve('/', request.getDispatcherType());
      return resolved?.filters.map(({ filter }) => filter) ?? [];
    })
    .build();
}
