import { RequestScope } from '../../lang/internal/RequestScope.js';

let machineLocale: Intl.Locale | undefined;
let defaultLocale: Intl.Locale | null = null;

/** The locale in which to address the present user. */
export abstract class LocaleContextHolder {
  /** The request's locale, and outside a request the default one. */
  static getLocale(): Intl.Locale {
    const attributes = RequestScope.current()?.requestAttributes as
      { getRequest?(): { getLocale(): Intl.Locale } } | null | undefined;
    return (
      attributes?.getRequest?.().getLocale() ??
      defaultLocale ??
      (machineLocale ??= new Intl.Locale(new Intl.Collator().resolvedOptions().locale))
    );
  }

  /** Null restores the machine's locale. */
  static setDefaultLocale(locale: Intl.Locale | null): void {
    defaultLocale = locale;
  }
}
