import type { WebApplicationContext } from '../../../../web/context/WebApplicationContext.js';
import { DefaultMockMvcBuilder } from './DefaultMockMvcBuilder.js';
import { StandaloneMockMvcBuilder } from './StandaloneMockMvcBuilder.js';

/** Starts the set-up of a MockMvc. Add `.apply(springSecurity())` for the security filters. */
export function webAppContextSetup(context: WebApplicationContext): DefaultMockMvcBuilder {
  return new DefaultMockMvcBuilder(context);
}

/** Starts the set-up of a MockMvc for these controllers alone. */
export function standaloneSetup(...controllers: object[]): StandaloneMockMvcBuilder {
  return new StandaloneMockMvcBuilder(...controllers);
}

/** The starts of a set-up, which are also exported by name. */
export class MockMvcBuilders {
  static readonly webAppContextSetup: typeof webAppContextSetup = webAppContextSetup;
  static readonly standaloneSetup: typeof standaloneSetup = standaloneSetup;
}
