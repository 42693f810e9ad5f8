import { createHash } from 'node:crypto';
import { parseAddress } from '../../../../util/matcher/internal/addressRanges.js';

const LONGEST_NAME = 1024;

/** Makes alike what a user store may take for one name: letter case, accents, compatibility forms and surrounding space. */
export function foldUsername(username: string): string {
  return username.trim().toLowerCase().slice(0, LONGEST_NAME).normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase();
}

/** A digest, since a name may be long, or a password typed into the wrong field. */
export const userKey = (name: string): string => `user:${digest(name)}`;

/** An IPv4 address, or the /64 of an IPv6 one, which is what one subscriber gets. */
export function addressKey(text: string): string {
  const address = parseAddress(text);
  // A proxy may name the client by something else.
  if (address === null) return `address:${digest(text)}`;
  return `address:${address.kind() === 'ipv4' ? address.toString() : Buffer.from(address.toByteArray()).toString('hex', 0, 8)}`;
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest().toString('base64url', 0, 18);
}
