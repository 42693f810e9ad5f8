import { isPlainObject } from '../../../../lang/internal/objects.js';
import { MediaType } from '../../../../web/http/MediaType.js';
import type { Expected } from '../../../Matchers.js';
import { expecting, jsonOf, requiring, show } from '../../../internal/expectations.js';
import type { ResultMatcher } from '../ResultMatcher.js';

/** Expectations of the response's body. */
export class ContentResultMatchers {
  /** Exactly, with its charset. */
  contentType(expected: MediaType | string): ResultMatcher {
    return typeMatcher(expected, '', (wanted, actual) => wanted.equals(actual));
  }

  /** Whatever its parameters. */
  contentTypeCompatibleWith(expected: MediaType | string): ResultMatcher {
    return typeMatcher(expected, 'one compatible with ', (wanted, actual) => wanted.isCompatibleWith(actual));
  }

  encoding(expected: string): ResultMatcher {
    return expecting('The character encoding', expected, (result) => result.getResponse().getCharacterEncoding());
  }

  string(expected: Expected<string>): ResultMatcher {
    return expecting('The body', expected, (result) => result.getResponse().getContentAsString());
  }

  bytes(expected: Uint8Array): ResultMatcher {
    return expecting('The body', Buffer.from(expected), (result) => result.getResponse().getContentAsByteArray());
  }

  /** Unless strict, the body may have further properties, and its lists may be in any order. */
  json(expected: string | object, strict = false): ResultMatcher {
    const wanted: unknown = JSON.parse(typeof expected === 'string' ? expected : JSON.stringify(expected));
    if (strict) return expecting('The JSON body', wanted, jsonOf);
    return requiring('The JSON body', `at least ${show(wanted)}`, jsonOf, (actual) => covers(actual, wanted));
  }
}

function typeMatcher(
  expected: MediaType | string,
  words: string,
  holds: (wanted: MediaType, actual: MediaType) => boolean,
): ResultMatcher {
  const wanted = MediaType.parseMediaType(expected.toString());
  return requiring(
    'The content type',
    words + wanted.toString(),
    (result) => result.getResponse().getContentType(),
    (actual) => actual !== null && holds(wanted, MediaType.parseMediaType(actual)),
  );
}

function covers(actual: unknown, wanted: unknown): boolean {
  if (Array.isArray(wanted)) return Array.isArray(actual) && actual.length === wanted.length && canPair(actual, wanted);
  if (!isPlainObject(wanted)) return actual === wanted;
  return (
    isPlainObject(actual) &&
    Object.entries(wanted).every(([key, value]) => Object.hasOwn(actual, key) && covers(actual[key], value))
  );
}

/** Whether each wanted item can have an actual one to itself. An earlier pair gives way if it has another choice. */
function canPair(actual: readonly unknown[], wanted: readonly unknown[]): boolean {
  const partners = new Map<number, unknown>();
  const place = (item: unknown, tried: Set<number>): boolean =>
    actual.some((candidate, index) => {
      if (tried.has(index) || !covers(candidate, item)) return false;
      tried.add(index);
      if (partners.has(index) && !place(partners.get(index), tried)) return false;
      partners.set(index, item);
      return true;
    });
  return wanted.every((item) => place(item, new Set()));
}
