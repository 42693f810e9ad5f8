import { isJsonObject } from './claimValues.js';

/** Null for anything but a JSON object. The parser's own error would quote the text, which may be a secret. */
export function parseJsonObject(text: string): Record<string, unknown> | null {
  try {
    const value: unknown = JSON.parse(text);
    return isJsonObject(value) ? value : null;
  } catch {
    return null;
  }
}
