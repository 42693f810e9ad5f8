import type { Lambda } from '../../../../lang/Functions.js';
import { ViewResolver } from '../../ViewResolver.js';

/** Collects view resolvers, which are asked after those that are beans. */
export class ViewResolverRegistry {
  /** @internal */
  readonly resolvers: ViewResolver[] = [];

  viewResolver(resolver: Lambda<ViewResolver, 'resolveViewName'>): void {
    this.resolvers.push(ViewResolver.of(resolver));
  }
}
