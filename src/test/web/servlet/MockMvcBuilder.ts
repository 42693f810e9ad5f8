import type { MockMvc } from './MockMvc.js';

/** Builds a MockMvc. */
export interface MockMvcBuilder {
  build(): MockMvc;
}
