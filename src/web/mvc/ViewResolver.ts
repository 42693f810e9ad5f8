import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { View } from './View.js';

/** Finds a view by its name. Beans of this type are asked in order; `redirect:` and `forward:` never reach them. */
@Interface({ methods: ['resolveViewName'], byShape: true })
export abstract class ViewResolver {
  /** Null when it has no such view. */
  abstract resolveViewName(viewName: string, locale: Intl.Locale): Awaitable<View | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<ViewResolver, 'resolveViewName'>): ViewResolver {
    return adapt(ViewResolver, 'resolveViewName', implementation);
  }
}
