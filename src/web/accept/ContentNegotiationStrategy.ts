import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { MediaType } from '../http/MediaType.js';

/** Finds out which media types a client wants. It is given the request itself, where Spring passes a NativeWebRequest. */
@Interface({ methods: ['resolveMediaTypes'], byShape: true })
export abstract class ContentNegotiationStrategy {
  /** The answer for a client that takes anything. */
  static readonly MEDIA_TYPE_ALL_LIST: readonly MediaType[] = Object.freeze([MediaType.ALL]);

  /** The most wanted first, and never empty. Throws HttpMediaTypeNotAcceptableException for a malformed wish. */
  abstract resolveMediaTypes(request: HttpServletRequest): readonly MediaType[];

  /** Makes one from a function. */
  static of(implementation: Lambda<ContentNegotiationStrategy, 'resolveMediaTypes'>): ContentNegotiationStrategy {
    return adapt(ContentNegotiationStrategy, 'resolveMediaTypes', implementation);
  }
}
