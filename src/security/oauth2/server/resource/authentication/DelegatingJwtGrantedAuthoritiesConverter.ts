import { Converter } from '../../../../../context/core/convert/converter/Converter.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { andThen, inTurn } from '../../../../../lang/internal/awaitables.js';
import { flatten } from '../../../../../lang/internal/collections.js';
import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';
import { distinctAuthorities } from '../../../../core/internal/authorityLists.js';
import type { Jwt } from '../../../jwt/Jwt.js';
import type { AuthoritiesConverter } from './internal/jwtConverters.js';

type Delegate = Lambda<AuthoritiesConverter, 'convert'>;

/** Joins what several converters give, each authority once. */
@Implements(Converter)
export class DelegatingJwtGrantedAuthoritiesConverter implements Converter<Jwt, Awaitable<GrantedAuthority[]>> {
  readonly #converters: AuthoritiesConverter[];

  constructor(...converters: (Delegate | Iterable<Delegate>)[]) {
    this.#converters = flatten<Delegate>(converters).map((converter) => Converter.of(converter));
  }

  convert(jwt: Jwt): Awaitable<GrantedAuthority[]> {
    const all: GrantedAuthority[] = [];
    const done = inTurn(this.#converters, (converter) => andThen(converter.convert(jwt), (some) => all.push(...(some ?? []))));
    return andThen(done, () => distinctAuthorities(all));
  }
}
