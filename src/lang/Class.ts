/** A class, abstract or not, or a run-time interface: what Java writes as `X.class`. */
// A constructor signature would shut out classes whose constructor is protected or private.
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type Class<T = unknown> = Function & { readonly prototype: T };
