/** Null for text that is not standard base64; Buffer would skip what it cannot read. Padding is optional, but must be right. */
export function decodeBase64(text: string): Buffer | null {
  const padding = text.endsWith('==') ? 2 : Number(text.endsWith('='));
  const digits = text.slice(0, text.length - padding);
  if (/[^A-Za-z0-9+/]/.test(digits) || digits.length % 4 === 1 || (padding > 0 && text.length % 4 !== 0)) return null;
  return Buffer.from(digits, 'base64');
}
