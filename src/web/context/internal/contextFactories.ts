import type { ServletContext } from '../../../servlet/ServletContext.js';
import type { WebApplicationContext } from '../WebApplicationContext.js';

/** Makes the context that `contextClass` and `contextConfigLocation` describe. The namespace names its default file. */
export type ContextFactory = (parameter: (name: string) => string | null, namespace: string) => Promise<WebApplicationContext>;

/** Only an application that was read from a web.xml has one, since only there can a class be found by its name. */
export const contextFactories = new WeakMap<ServletContext, ContextFactory>();
