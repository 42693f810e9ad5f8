import { ApplicationEvent } from '../../../context/ApplicationEvent.js';
import type { WebApplicationContext } from '../../../web/context/WebApplicationContext.js';
import type { WebServer } from './WebServer.js';

/** The server has started, so its port is known. */
export class WebServerInitializedEvent extends ApplicationEvent {
  readonly #context: WebApplicationContext;

  constructor(webServer: WebServer, context: WebApplicationContext) {
    super(webServer);
    this.#context = context;
  }

  getWebServer(): WebServer {
    return this.getSource() as WebServer;
  }

  getApplicationContext(): WebApplicationContext {
    return this.#context;
  }
}
