import { randomBytes } from 'node:crypto';
import { Implements } from '../../lang/Implements.js';
import { escapeHtml } from '../../lang/internal/escapeHtml.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { RedirectStrategy } from './RedirectStrategy.js';

/** Sends the client on with a form that posts itself, so that the URL's query travels as a body. */
@Implements(RedirectStrategy)
export class FormPostRedirectStrategy implements RedirectStrategy {
  sendRedirect(_request: HttpServletRequest, response: HttpServletResponse, url: string): void {
    const [, target = '', query = '', fragment = ''] = /^([^?#]*)(?:\?([^#]*))?(.*)$/s.exec(url) ?? [];
    // A plus sign in a URL's query is itself.
    const fields = Array.from(
      new URLSearchParams(query.replaceAll('+', '%2B')),
      ([name, value]) => `<input type="hidden" name="${escapeHtml(name)}" value="${escapeHtml(value)}">`,
    );
    const nonce = randomBytes(24).toString('base64url');
    response.setStatus(HttpServletResponse.SC_OK);
    response.setContentType('text/html;charset=UTF-8');
    response.setHeader('Content-Security-Policy', `script-src 'nonce-${nonce}'`);
    const writer = response.getWriter();
    // Through the prototype, since a field named "submit" would hide the form's own method.
    writer.write(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>One moment</title>
</head>
<body>
<form method="post" action="${escapeHtml(target + fragment)}">
${fields.join('\n')}
<noscript><p>Scripts are off, so this page cannot take you further by itself.</p><button type="submit">Continue</button></noscript>
</form>
<script nonce="${nonce}">HTMLFormElement.prototype.submit.call(document.forms[0]);</script>
</body>
</html>
`);
    writer.flush();
  }
}
