import type { MapLike } from '../../lang/MapLike.js';
import { toMap } from '../../lang/internal/collections.js';
import { bundleSuffixes } from '../internal/formatMessage.js';
import { AbstractMessageSource } from './AbstractMessageSource.js';

/** Messages that are added in code. Those without a locale serve all. */
export class StaticMessageSource extends AbstractMessageSource {
  readonly #bundles = new Map<string | undefined, Map<string, string>>();

  addMessage(code: string, locale: Intl.Locale | null, message: string): void {
    const [suffix] = bundleSuffixes(locale);
    this.#bundles.set(suffix, (this.#bundles.get(suffix) ?? new Map<string, string>()).set(code, message));
  }

  addMessages(messages: MapLike<string>, locale: Intl.Locale | null = null): void {
    for (const [code, message] of toMap(messages)) this.addMessage(code, locale, message);
  }

  protected resolveCode(code: string, locale: Intl.Locale): string | null {
    return (
      bundleSuffixes(locale)
        .map((suffix) => this.#bundles.get(suffix)?.get(code))
        .find((each) => each !== undefined) ?? null
    );
  }
}
