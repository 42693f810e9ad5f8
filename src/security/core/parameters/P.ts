import { defineAnnotation, describeSite } from '../../../context/internal/annotations.js';
import { Assert } from '../../../lang/Assert.js';

/** Names a parameter, so that an expression can say `#name`. One bound by name, as by `@PathVariable('id')`, needs none. */
export const P = defineAnnotation<{ value: string }, string>('P', {
  onUse(site, { value }) {
    Assert.state(site.index !== undefined, `@P belongs on a parameter, not on ${describeSite(site)}`);
    Assert.hasText(value, `@P on ${describeSite(site)} needs a name: @P('name')`);
  },
});
