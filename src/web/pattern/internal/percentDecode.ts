import { IllegalArgumentException } from '../../../lang/Exceptions.js';

/** As UTF-8, keeping "+". Bytes that are not UTF-8 become U+FFFD. */
export function percentDecode(text: string): string {
  if (!text.includes('%')) return text;
  if (/%(?![0-9a-f]{2})/i.test(text)) throw new IllegalArgumentException('A "%" is not followed by two hex digits');
  return text.replace(/(?:%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}
