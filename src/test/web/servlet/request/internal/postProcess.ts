import { Assert } from '../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { andThen } from '../../../../../lang/internal/awaitables.js';
import type { UriComponents } from '../../../../../web/util/UriComponents.js';
import { UriComponentsBuilder } from '../../../../../web/util/UriComponentsBuilder.js';
import { MockHttpServletRequest } from '../../../../mock/web/MockHttpServletRequest.js';
import type { RequestPostProcessor } from '../RequestPostProcessor.js';

export async function postProcess(
  given: MockHttpServletRequest,
  processors: readonly Lambda<RequestPostProcessor, 'postProcessRequest'>[],
): Promise<MockHttpServletRequest> {
  let request = given;
  for (const each of processors) {
    request = await (typeof each === 'function' ? each(request) : each.postProcessRequest(request));
    Assert.isInstanceOf(
      MockHttpServletRequest,
      request,
      'A post-processor must return the request. Write with(csrf()), not with(csrf)',
    );
  }
  return request;
}

/** A post-processor that changes the request in place. */
export function changing(change: (request: MockHttpServletRequest) => Awaitable<unknown>): RequestPostProcessor {
  return { postProcessRequest: (request) => andThen(change(request), () => request) };
}

export function expandUri(uri: string | URL, variables: readonly unknown[]): UriComponents {
  if (uri instanceof URL) return UriComponentsBuilder.fromUri(uri).build(true);
  Assert.isTrue(/^(\/|https?:\/\/|$)/.test(uri), 'The URL of a request must start with a slash, http:// or https://');
  return UriComponentsBuilder.fromUriString(uri)
    .buildAndExpand(...variables)
    .encode();
}
