import { Interface } from '../lang/internal/interfaces.js';

/** Gives messages by code and locale, with `{0}` replaced by the first argument and so on. */
@Interface({ methods: ['getMessage'] })
export abstract class MessageSource {
  /** A NoSuchMessageException when the code is unknown. */
  abstract getMessage(code: string, args: readonly unknown[] | null, locale: Intl.Locale | null): string;
  abstract getMessage(
    code: string,
    args: readonly unknown[] | null,
    defaultMessage: string | null,
    locale: Intl.Locale | null,
  ): string | null;
}
