// What properties and request parameters read alike. Their rules for numbers differ, as Spring's do.
import { lowerAscii } from './ascii.js';

const BOOLEANS = new Map(
  Object.entries({ true: true, on: true, yes: true, 1: true, false: false, off: false, no: false, 0: false }),
);

/** Undefined for any other word. */
export const parseBoolean = (text: string): boolean | undefined => BOOLEANS.get(lowerAscii(text));

/** An ISO 8601 day, alone or with a time. Undefined for anything else. */
export function parseIsoDate(text: string): Date | undefined {
  const day = /^\d{4}-\d\d-\d\d(?=T|$)/.exec(text)?.[0];
  const date = new Date(text);
  // Date rolls 30 February over into March.
  return day && !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day) ? date : undefined;
}
