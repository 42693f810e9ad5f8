/** An address as Java prints it: IPv4, also when mapped into IPv6, in dotted form, and IPv6 as eight groups. */
export function formatAddress(bytes: Buffer): string {
  if (bytes.length !== 16) return bytes.join('.');
  if (bytes.readBigUInt64BE(0) === 0n && bytes.readUInt32BE(8) === 0xffff) return bytes.subarray(12).join('.');
  return Array.from({ length: 8 }, (_, group) => bytes.readUInt16BE(group * 2).toString(16)).join(':');
}
