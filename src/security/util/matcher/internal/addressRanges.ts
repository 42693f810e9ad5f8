import { isIP } from 'node:net';
import type ipaddr from 'ipaddr.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Predicate } from '../../../../lang/Functions.js';
import { onFirstUse } from '../../../../lang/internal/onFirstUse.js';

const addresses = onFirstUse<typeof ipaddr>('ipaddr.js');

type Address = ipaddr.IPv4 | ipaddr.IPv6;

/** Only the usual notations: "010.1" and "0x7f.1" mean different things to different parsers. An IPv4-mapped address is IPv4. */
export function parseAddress(text: string): Address | null {
  const bare = text.startsWith('[') && text.endsWith(']') ? text.slice(1, -1) : text;
  return isIP(bare) === 0 ? null : addresses().process(bare.split('%')[0] as string);
}

export function requireAddress(text: string): Address {
  const address = parseAddress(text);
  Assert.notNull(address, 'The address to check is not an IPv4 or IPv6 address. Host names are not looked up.');
  return address;
}

/** The test for one address, or for a range in CIDR notation. */
export function addressRange(text: string): Predicate<Address> {
  Assert.hasText(text, 'An IP address or range is needed, such as 192.168.1.0/24');
  const [base = '', mask, extra] = text.split('/');
  const network = parseAddress(base);
  Assert.notNull(network, `"${text}" is not an IP address or a range such as 192.168.1.0/24. Host names are not looked up.`);
  const width = network.kind() === 'ipv4' ? 32 : 128;
  Assert.isTrue(
    extra === undefined && (mask === undefined || (/^\d+$/.test(mask) && Number(mask) <= width)),
    `The mask of "${text}" must be a number from 0 to ${width}`,
  );
  const bits = mask === undefined ? width : Number(mask);
  return (address) => address.kind() === network.kind() && address.match(network, bits);
}

const INTERNAL_V4 = ['0.0.0.0', '10.0.0.0/8', '127.0.0.0/8', '169.254.0.0/16', '172.16.0.0/12', '192.168.0.0/16'];
const INTERNAL_V6 = ['::', '::1', 'fc00::/7', 'fe80::/10', 'fec0::/10'];
let internal: Predicate<Address>[] | undefined;

/** Loopback, link-local, private and unspecified addresses, also when NAT64 carries them. */
export function isInternalAddress(address: Address): boolean {
  internal ??= [...INTERNAL_V4, ...INTERNAL_V6].map(addressRange);
  const bytes = address.toByteArray();
  const nat64 = bytes.length === 16 && Buffer.from(bytes).readUInt32BE() === 0x0064ff9b;
  const actual = nat64 ? addresses().fromByteArray(bytes.slice(12)) : address;
  return internal.some((range) => range(actual));
}
