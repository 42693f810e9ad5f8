import { escapeHtml } from '../../../../lang/internal/escapeHtml.js';
import { View } from '../../../../web/mvc/View.js';

const ADVICE = new Map([
  [400, 'The request could not be understood. Check it and try again.'],
  [401, 'You need to sign in to see this page.'],
  [403, 'You may not do this. If you had left a form open for a while, reload it and try again.'],
  [404, 'There is nothing at this address.'],
  [405, 'This address does not take that kind of request.'],
  [413, 'What you sent is too large.'],
  [429, 'There have been too many requests. Wait a little and try again.'],
]);

const STYLE =
  ':root{color-scheme:light dark}body{margin:0;min-height:100vh;display:grid;place-items:center;font:1rem/1.5 system-ui,sans-serif}' +
  'main{box-sizing:border-box;width:min(36rem,100vw);padding:2rem;overflow-wrap:anywhere}h1{margin:0 0 .5rem;font-size:1.75rem;line-height:1.2}' +
  '.code{margin:0;font-size:4rem;font-weight:700;line-height:1.1;opacity:.45}small{opacity:.75}pre{overflow:auto;font-size:.8rem}';

/** The page of an error that the application has no page for. It needs no other file, so no rule can block a part of it. */
export const errorPage = View.of((model, _request, response) => {
  if (response.isCommitted()) return;
  const text = (name: string): string => {
    const value = model.get(name);
    return value instanceof Date ? value.toISOString() : typeof value === 'string' ? escapeHtml(value) : '';
  };
  const element = (tag: string, content: string): string => content && `<${tag}>${content}</${tag}>\n`;
  const status = response.getStatus();
  const title = text('error') || 'Error';
  const advice =
    ADVICE.get(status) ??
    (status >= 500 ? 'Something went wrong on our side. Try again later.' : 'The request could not be completed.');
  response.setContentType('text/html;charset=UTF-8');
  response.getWriter().write(`<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${status} ${title}</title>
<style>${STYLE}</style>
<main>
<p class="code">${status}</p>
<h1>${title}</h1>
<p>${advice}</p>
${element('p', text('message'))}${element('pre', text('trace'))}${element('small', [text('path'), text('timestamp')].filter(Boolean).join(' &middot; '))}</main>
</html>
`);
});
