import { SecurityAutoConfiguration, SpringApplication, SpringBootApplication, type Class } from 'vernal';
import { Served } from './serve.js';

/** Starts these components with MVC and without security. The caller closes the context. */
export async function startMvc(components: Class[], ...args: string[]) {
  class App {}
  SpringBootApplication({ components, exclude: [SecurityAutoConfiguration] })(App);
  const context = await SpringApplication.run(App, '--server.address=127.0.0.1', '--server.port=0', ...args);
  return { context, client: new Served(context.getServletContainer()) };
}

/** Call in a `describe`: one application serves all its specs. Gives the function that sends it a request. */
export function useMvc(components: Class[], args: () => string[] = () => []): Served['send'] {
  let running: Awaited<ReturnType<typeof startMvc>>;
  before(async () => (running = await startMvc(components, ...args())));
  after(() => running.context.close());
  return (line, sent) => running.client.send(line, sent);
}
