import type { OneTimeToken } from 'vernal';

/** Collects the tokens that an application would send. */
export function mailbox() {
  const tokens: OneTimeToken[] = [];
  return {
    tokens,
    customizer: (ott) => ott.tokenGenerationSuccessHandler((_request, _response, token) => void tokens.push(token)),
    async logIn(browser, username: string) {
      await browser.submit('/login/ott', '/ott/generate', { username });
      return browser.submit('/login/ott', '/login/ott', { token: tokens.at(-1)!.getTokenValue() });
    },
  };
}
