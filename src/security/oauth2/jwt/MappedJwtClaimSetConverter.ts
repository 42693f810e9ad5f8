import { Converter } from '../../../context/core/convert/converter/Converter.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { toMap } from '../../../lang/internal/collections.js';
import type { MapLike } from '../../../lang/MapLike.js';
import { claimToInstant, claimToText, claimToTexts } from '../core/internal/claimValues.js';

type ClaimConverters = MapLike<Lambda<Converter<unknown, unknown>, 'convert'>>;

const unlessMissing =
  (convert: (value: unknown) => unknown) =>
  (value: unknown): unknown =>
    value === null ? null : convert(value);

const DEFAULTS = Object.entries({
  aud: unlessMissing(claimToTexts),
  exp: unlessMissing(claimToInstant),
  iat: unlessMissing(claimToInstant),
  iss: unlessMissing(claimToText),
  jti: unlessMissing(claimToText),
  nbf: unlessMissing(claimToInstant),
  sub: unlessMissing(claimToText),
});

/**
 * Converts claims by name. A converter gets null for a missing claim, and removes a claim by giving null.
 * As in Spring, claims with `exp` but no `iat` get one of a second earlier.
 */
@Implements(Converter)
export class MappedJwtClaimSetConverter implements Converter<MapLike<unknown>, Map<string, unknown>> {
  readonly #converters: { name: string; converter: Converter<unknown, unknown> }[];

  constructor(converters: ClaimConverters) {
    this.#converters = Array.from(toMap(converters), ([name, converter]) => ({ name, converter: Converter.of(converter) }));
  }

  /** Where you give no converter, times become Dates, `aud` a list, and `iss`, `sub` and `jti` text. */
  static withDefaults(converters: ClaimConverters): MappedJwtClaimSetConverter {
    return new MappedJwtClaimSetConverter(new Map([...DEFAULTS, ...toMap(converters)]));
  }

  convert(claims: MapLike<unknown>): Map<string, unknown> {
    const result = toMap(claims);
    for (const { name, converter } of this.#converters) {
      const given = result.get(name);
      const value = requireSync(converter.convert(given ?? null), converter, 'convert');
      if (value == null) {
        if (given !== undefined) result.delete(name);
      } else if (value !== given) result.set(name, value);
    }
    const expiry = result.get('exp');
    if (expiry instanceof Date && result.get('iat') == null) result.set('iat', new Date(expiry.getTime() - 1000));
    return result;
  }
}
