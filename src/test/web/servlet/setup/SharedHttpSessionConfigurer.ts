import type { HttpSession } from '../../../../servlet/http/HttpSession.js';
import { changing } from '../request/internal/postProcess.js';
import type { MockMvcConfigurer } from './MockMvcConfigurer.js';

/** Carries the session of each request over to the next, as one browser would. */
export function sharedHttpSession(): MockMvcConfigurer {
  let session: HttpSession | null = null;
  return {
    afterConfigurerAdded: (builder) => void builder.alwaysDo((result) => void (session = result.getRequest().getSession(false))),
    beforeMockMvcCreated: () => changing((request) => session && request.setSession(session)),
  };
}
