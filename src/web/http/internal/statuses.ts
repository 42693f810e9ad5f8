/** Filled by HttpStatus, so that its parent interface can give the constants without importing it. */
export const STATUS_BY_CODE = new Map<number, object>();

/** The number of a status that is given either way. */
export function codeOf(status: number | { value(): number }): number {
  return typeof status === 'number' ? status : status.value();
}
