import { IOException } from '../../../../lang/Exceptions.js';
import { callServer, jsonOfAnswer, requireServerUrl } from './callServer.js';
import { claimToText } from './claimValues.js';

/** An issuer's metadata, from the first well-known address that has it. It must name exactly this issuer. */
export async function discoverIssuer(issuer: string, oidcOnly = false): Promise<Record<string, unknown>> {
  const { origin, pathname } = requireServerUrl(issuer, 'An issuer');
  const path = pathname.endsWith('/') ? pathname.slice(0, -1) : pathname;
  const addresses = new Set([`${origin}${path}/.well-known/openid-configuration`]);
  if (!oidcOnly)
    addresses
      .add(`${origin}/.well-known/openid-configuration${path}`)
      .add(`${origin}/.well-known/oauth-authorization-server${path}`);
  for (const address of addresses) {
    const answer = await callServer(address);
    if (answer.status >= 400 && answer.status < 500) continue;
    const metadata = jsonOfAnswer(answer, new URL(address));
    if (metadata.issuer === issuer) return metadata;
    const stated = JSON.stringify(claimToText(metadata.issuer).slice(0, 200));
    throw new IOException(`${address} names the issuer ${stated}, not "${issuer}". They must be equal, down to a final slash.`);
  }
  throw new IOException(`The issuer has no metadata at ${[...addresses].join(' or ')}. Check its address.`);
}
