import type { Class } from '../../../lang/Class.js';

/** The attributes of `@AuthenticationPrincipal` and `@CurrentSecurityContext`. */
export interface SecurityArgumentOptions {
  /** Evaluated with the principal, or the context, as its root. Its value is the argument. */
  readonly expression?: string;
  /** Whether a value of another type is a ClassCastException. By default the argument is null. */
  readonly errorOnInvalidType?: boolean;
  /** The parameter's class, where the compiler does not tell it, as for `Account | null`. `Object` takes anything. */
  readonly type?: Class;
}
