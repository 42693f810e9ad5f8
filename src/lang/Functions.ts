/** An implementation of a one-method interface: the object, or a plain function standing for its method `K`. */
export type Lambda<T, K extends keyof T> = T | NonNullable<T[K]>;

/** Java's `Supplier`, as a plain function. */
export type Supplier<T> = () => T;

/** Java's `Consumer`, as a plain function. */
export type Consumer<T> = (value: T) => unknown;

/** Java's `Predicate`, as a plain function. It must answer at once. */
export type Predicate<T> = (value: T) => boolean;

/** Java's `Runnable`, as a plain function. */
export type Runnable = () => unknown;
