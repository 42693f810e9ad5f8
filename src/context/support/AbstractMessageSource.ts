import { Takes } from '../../lang/internal/Takes.js';
import { MessageSource } from '../MessageSource.js';
import { NoSuchMessageException } from '../NoSuchMessageException.js';
import { LocaleContextHolder } from '../i18n/LocaleContextHolder.js';
import { formatMessage } from '../internal/formatMessage.js';

/** A MessageSource that formats what `resolveCode` finds, and otherwise asks its parent. */
export abstract class AbstractMessageSource extends MessageSource {
  #parent: MessageSource | null = null;
  #useCodeAsDefault = false;

  /** The message's pattern; null when there is none. */
  protected abstract resolveCode(code: string, locale: Intl.Locale): string | null;

  getParentMessageSource(): MessageSource | null {
    return this.#parent;
  }

  setParentMessageSource(parent: MessageSource | null): void {
    this.#parent = parent;
  }

  @Takes(Boolean)
  setUseCodeAsDefaultMessage(use: boolean): void {
    this.#useCodeAsDefault = use;
  }

  getMessage(code: string, args: readonly unknown[] | null, locale: Intl.Locale | null): string;
  getMessage(
    code: string,
    args: readonly unknown[] | null,
    defaultMessage: string | null,
    locale: Intl.Locale | null,
  ): string | null;
  getMessage(
    code: string,
    args: readonly unknown[] | null,
    third: Intl.Locale | string | null,
    fourth?: Intl.Locale | null,
  ): string | null {
    const hasDefault = fourth !== undefined || typeof third === 'string';
    const locale = (hasDefault ? fourth : (third as Intl.Locale | null)) ?? LocaleContextHolder.getLocale();
    const pattern = this.resolveCode(code, locale);
    if (pattern !== null) return formatMessage(pattern, args, locale);
    const inherited = this.#parent?.getMessage(code, args, null, locale) ?? null;
    if (inherited !== null) return inherited;
    if (typeof third === 'string') return formatMessage(third, args, locale);
    if (this.#useCodeAsDefault) return code;
    if (hasDefault) return null;
    throw new NoSuchMessageException(code, locale);
  }
}
