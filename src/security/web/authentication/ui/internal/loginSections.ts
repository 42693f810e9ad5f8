import { type Markup, markup } from './markup.js';

// The parts of the login page. `username` is that of a user who is logged in already, and is giving a further factor.

function usernameField(id: string, name: string, username: string | null, focus: boolean): Markup {
  const state = username === null ? focus && markup` autofocus` : markup` value="${username}" readonly`;
  return markup`<div>
<label for="${id}">Username</label>
<input type="text" id="${id}" name="${name}" autocomplete="username" autocapitalize="none" spellcheck="false" required${state}>
</div>`;
}

export interface FieldNames {
  username: string;
  password: string;
  rememberMe: string | null;
}

export function passwordFields(names: FieldNames, username: string | null): Markup {
  return markup`${usernameField('username', names.username, username, true)}
<div>
<label for="password">Password</label>
<input type="password" id="password" name="${names.password}" autocomplete="current-password" required${username !== null && markup` autofocus`}>
</div>
${names.rememberMe !== null && markup`<label class="check"><input type="checkbox" name="${names.rememberMe}"> Keep me signed in on this device</label>`}
<button type="submit">Sign in</button>`;
}

export function oneTimeTokenFields(username: string | null, first: boolean): Markup {
  return markup`<h2>Use a one-time token</h2>
${usernameField('ott-username', 'username', username, first)}
<button type="submit"${!first && markup` class="quiet"`}>Send me a token</button>`;
}

/** Links to identity providers, given their names by path. */
export function providerLinks(contextPath: string, providers: ReadonlyMap<string, string>): Markup {
  return markup`<ul>
${Array.from(providers, ([path, name]) => markup`<li><a class="button quiet" href="${contextPath + path}">Continue with ${name}</a></li>`)}
</ul>`;
}
