import { Duration } from '../../../../lang/Duration.js';
import { type Codec, codec } from '../codec.js';

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

export function valueCodecs(): Codec[] {
  return [
    codec(
      Date,
      'Date',
      (date) => date.getTime(),
      (time, make) => make(time),
    ),
    codec<Map<unknown, unknown>, unknown[]>(
      Map,
      'Map',
      (map) => [...map],
      (entries, make) => make(entries),
    ),
    codec<Set<unknown>, unknown[]>(
      Set,
      'Set',
      (set) => [...set],
      (items, make) => make(items),
    ),
    codec<Buffer, string>(Buffer, 'Buffer', base64, (text) => Buffer.from(text, 'base64')),
    codec<Uint8Array, string>(Uint8Array, 'Uint8Array', base64, (text, make) => make(Buffer.from(text, 'base64'))),
    codec(
      URL,
      'URL',
      (url) => url.href,
      (href, make) => make(href),
    ),
    codec<Intl.Locale, string>(
      Intl.Locale,
      'Locale',
      (locale) => locale.toString(),
      (tag, make) => make(tag),
    ),
    codec(
      Duration,
      'Duration',
      (duration) => duration.toMillis(),
      (millis) => Duration.ofMillis(millis),
    ),
  ];
}
