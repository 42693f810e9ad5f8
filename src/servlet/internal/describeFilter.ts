const labels = new WeakMap<object, string>();

/** Says what diagnostics should call a filter, besides its class: the name it is registered under, or whom it stands for. */
export function labelFilter(filter: object, label: string): void {
  labels.set(filter, label);
}

/** A filter as the log names it. */
export function describeFilter(filter: object): string {
  const type = filter.constructor === Object || !filter.constructor.name ? 'An anonymous filter' : filter.constructor.name;
  const label = labels.get(filter);
  return label === undefined ? type : `${type} (${label})`;
}
