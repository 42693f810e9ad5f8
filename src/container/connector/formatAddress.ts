/** An address as Java prints it: IPv4, also when mapped into IPv6, in dotted form, and IPv6 as eight groups. */
export function formatAddress(bytes: Buffer): string {
  if (bytes.length !== 16) return bytes.length === 4 ? dotted(bytes, 0) : bytes.join('.');
  if (bytes.readUInt32BE(8) === 0xffff && bytes.readUInt32BE(0) === 0 && bytes.readUInt32BE(4) === 0) return dotted(bytes, 12);
  return Array.from({ length: 8 }, (_, group) => bytes.readUInt16BE(group * 2).toString(16)).join(':');
}

// Each login asks for the address, and a profile shows join to be slow.
const dotted = (bytes: Buffer, at: number): string => `${bytes[at]}.${bytes[at + 1]}.${bytes[at + 2]}.${bytes[at + 3]}`;
