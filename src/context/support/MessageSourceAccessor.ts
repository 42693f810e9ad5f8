import { Assert } from '../../lang/Assert.js';
import type { MessageSource } from '../MessageSource.js';
import { LocaleContextHolder } from '../i18n/LocaleContextHolder.js';

/** Asks a MessageSource with fewer arguments, by default in the request's locale. */
export class MessageSourceAccessor {
  readonly #source: MessageSource;
  readonly #defaultLocale: Intl.Locale | null;

  constructor(messageSource: MessageSource, defaultLocale: Intl.Locale | null = null) {
    Assert.notNull(messageSource, 'A MessageSourceAccessor needs a MessageSource');
    this.#source = messageSource;
    this.#defaultLocale = defaultLocale;
  }

  protected getDefaultLocale(): Intl.Locale {
    return this.#defaultLocale ?? LocaleContextHolder.getLocale();
  }

  /** Without a default message, an unknown code is a NoSuchMessageException. */
  getMessage(code: string, locale?: Intl.Locale): string;
  getMessage(code: string, defaultMessageOrArgs: string | readonly unknown[] | null, locale?: Intl.Locale): string;
  getMessage(code: string, args: readonly unknown[] | null, defaultMessage: string, locale?: Intl.Locale): string;
  getMessage(code: string, ...rest: unknown[]): string {
    const args = rest.find((each) => Array.isArray(each)) ?? null;
    const defaultMessage = rest.find((each) => typeof each === 'string');
    const locale = rest.find((each) => each instanceof Intl.Locale) ?? this.getDefaultLocale();
    if (defaultMessage === undefined) return this.#source.getMessage(code, args, locale);
    return this.#source.getMessage(code, args, defaultMessage, locale) ?? '';
  }
}
