import type { ScriptedProvider } from './scriptedProvider.js';

/** A client with cookies, which follows no redirect by itself. */
export class Visitor {
  readonly cookies = new Map<string, string>();

  constructor(public origin: string) {}

  async send(target: string, form?: Record<string, string>, headers: Record<string, string> = {}) {
    const cookie = Array.from(this.cookies, (pair) => pair.join('=')).join('; ');
    const response = await fetch(new URL(target, this.origin), {
      method: form ? 'POST' : 'GET',
      body: form && new URLSearchParams(form),
      headers: { accept: 'text/html', cookie, ...headers },
      redirect: 'manual',
    });
    for (const each of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(each)!;
      if (value) this.cookies.set(name!, value);
      else this.cookies.delete(name!);
    }
    return { status: response.status, location: response.headers.get('location') ?? '', text: await response.text() };
  }

  async text(target: string) {
    return (await this.send(target)).text;
  }

  /** Starts an authorization, and gives the URL that the provider would send the browser back to. */
  async start(provider: ScriptedProvider, path = '/oauth2/authorization/op') {
    const query = new URL((await this.send(path)).location).searchParams;
    provider.nonce = query.get('nonce') ?? undefined;
    return `${query.get('redirect_uri')}?code=secret-code&state=${encodeURIComponent(query.get('state')!)}`;
  }

  async logIn(provider: ScriptedProvider, id = 'op') {
    return this.send(await this.start(provider, `/oauth2/authorization/${id}`));
  }
}
