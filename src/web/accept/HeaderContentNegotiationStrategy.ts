import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { HttpMediaTypeNotAcceptableException } from '../HttpRequestExceptions.js';
import { MediaType } from '../http/MediaType.js';
import { BoundedMemo } from '../internal/BoundedMemo.js';
import { ContentNegotiationStrategy } from './ContentNegotiationStrategy.js';

const parsed = new BoundedMemo((header): readonly MediaType[] => {
  try {
    const types = MediaType.parseMediaTypes(header);
    MediaType.sortBySpecificity(types);
    return types.length > 0 ? Object.freeze(types) : ContentNegotiationStrategy.MEDIA_TYPE_ALL_LIST;
  } catch (failure) {
    throw new HttpMediaTypeNotAcceptableException(`The Accept header cannot be read. ${(failure as Error).message}`);
  }
});

/** Reads the Accept header. Equal headers give the same frozen list. */
export class HeaderContentNegotiationStrategy extends ContentNegotiationStrategy {
  resolveMediaTypes(request: HttpServletRequest): readonly MediaType[] {
    const values = request.getHeaders('Accept');
    if (values.length === 0) return ContentNegotiationStrategy.MEDIA_TYPE_ALL_LIST;
    return parsed.get(values.length === 1 ? (values[0] as string) : values.join(','));
  }
}
