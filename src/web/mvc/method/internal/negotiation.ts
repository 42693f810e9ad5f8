import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { MediaType } from '../../../http/MediaType.js';
import { HandlerMapping } from '../../HandlerMapping.js';
import { acceptHeader } from './conditions.js';
import { JSON_TYPES, TEXT_TYPES } from './readBody.js';

/** The types that one kind of body can be written as. It remembers its choice for each Accept header that is itself remembered. */
export class Offer {
  readonly #choices = new WeakMap<readonly MediaType[], MediaType | null>();

  constructor(readonly types: readonly MediaType[]) {}

  /** Null when the client accepts none. A mapping's `produces` takes the place of the offer. */
  choose(request: HttpServletRequest): MediaType | null {
    const accepted = acceptHeader.resolveMediaTypes(request);
    const produced = request.getAttribute<readonly MediaType[]>(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    if (produced) return select(accepted, produced);
    let choice = this.#choices.get(accepted);
    if (choice === undefined) this.#choices.set(accepted, (choice = select(accepted, this.types)));
    return choice;
  }
}

const ANY_APPLICATION = new MediaType('application');
const PROBLEM_TYPES = [MediaType.APPLICATION_PROBLEM_JSON];

export const TEXT_OFFER = new Offer(TEXT_TYPES);
export const BYTES_OFFER = new Offer([MediaType.APPLICATION_OCTET_STREAM, MediaType.ALL]);
export const JSON_OFFER = new Offer(JSON_TYPES);
export const PROBLEM_OFFER = new Offer(PROBLEM_TYPES);

function select(accepted: readonly MediaType[], offered: readonly MediaType[]): MediaType | null {
  let best: MediaType | null = null;
  for (const wish of accepted) {
    for (const type of offered.filter((each) => wish.isCompatibleWith(each))) {
      const weighed = type.copyQualityValue(wish);
      const candidate = wish.isLessSpecific(weighed) ? weighed : wish;
      const usable = candidate.isConcrete() || candidate.isWildcardType() || candidate.equalsTypeAndSubtype(ANY_APPLICATION);
      if (usable && (best === null || candidate.isMoreSpecific(best))) best = candidate;
    }
  }
  return best && (best.isConcrete() ? best.removeQualityValue() : MediaType.APPLICATION_OCTET_STREAM);
}
