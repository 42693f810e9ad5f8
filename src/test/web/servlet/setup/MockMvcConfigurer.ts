import type { Lambda } from '../../../../lang/Functions.js';
import type { WebApplicationContext } from '../../../../web/context/WebApplicationContext.js';
import type { RequestPostProcessor } from '../request/RequestPostProcessor.js';
import type { ConfigurableMockMvcBuilder } from './ConfigurableMockMvcBuilder.js';

/** A reusable piece of set-up, such as `springSecurity()`. */
export interface MockMvcConfigurer {
  afterConfigurerAdded?(builder: ConfigurableMockMvcBuilder): void;
  /** What it returns is applied to every request, before the request's own post-processors. */
  beforeMockMvcCreated?(
    builder: ConfigurableMockMvcBuilder,
    context: WebApplicationContext,
  ): Lambda<RequestPostProcessor, 'postProcessRequest'> | null;
}
