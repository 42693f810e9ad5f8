import { Converter } from '../../../../context/core/convert/converter/Converter.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { toMap } from '../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../lang/MapLike.js';

/** Converts the claims that it has a converter for. A claim keeps its value if its converter gives null. */
@Implements(Converter)
export class ClaimTypeConverter implements Converter<MapLike<unknown>, Map<string, unknown>> {
  readonly #converters: [string, Converter<unknown, unknown>][];

  constructor(converters: MapLike<Lambda<Converter<unknown, unknown>, 'convert'>>) {
    Assert.notEmpty(converters, 'A ClaimTypeConverter needs at least one converter');
    this.#converters = Array.from(toMap(converters), ([name, converter]) => [name, Converter.of(converter)]);
  }

  convert(claims: MapLike<unknown>): Map<string, unknown> {
    const result = toMap(claims);
    for (const [name, converter] of this.#converters) {
      const value = result.get(name);
      if (value != null) result.set(name, requireSync(converter.convert(value), converter, 'convert') ?? value);
    }
    return result;
  }
}
