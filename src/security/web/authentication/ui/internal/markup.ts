import type { Awaitable } from '../../../../../lang/Awaitable.js';
import { toMap } from '../../../../../lang/internal/collections.js';
import { escapeHtml } from '../../../../../lang/internal/escapeHtml.js';
import type { MapLike } from '../../../../../lang/MapLike.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';
import { inSecurity5Request } from '../../../../core/internal/security5.js';
import { STYLESHEET } from './stylesheet.js';

export const STYLESHEET_PATH = '/default-ui.css';

/** Gives names and values, such as the CSRF token's, for a page. */
export type ValuesResolver = (request: HttpServletRequest) => Awaitable<MapLike<string>>;

/** Text that is HTML already. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Slot = Markup | string | false | null | readonly Slot[];

function render(slot: Slot): string {
  if (slot instanceof Markup) return slot.text;
  return typeof slot === 'string' ? escapeHtml(slot) : slot ? slot.map(render).join('\n') : '';
}

/** A template in which everything is escaped but other templates. False and null leave nothing. */
export function markup(parts: TemplateStringsArray, ...slots: Slot[]): Markup {
  return new Markup(String.raw({ raw: parts }, ...slots.map(render)));
}

/** A form that posts to a path within the application. */
export function postForm(request: HttpServletRequest, path: string, hidden: MapLike<string>, content: Markup): Markup {
  return markup`<form method="post" action="${request.getContextPath() + path}">
${Array.from(toMap(hidden), ([name, value]) => markup`<input type="hidden" name="${name}" value="${String(value)}">`)}
${content}
</form>`;
}

/** The chains of Security 5 have no filter that would serve the stylesheet. */
function looksFor(request: HttpServletRequest): Markup {
  if (inSecurity5Request()) return markup`<style>${new Markup(STYLESHEET)}</style>`;
  return markup`<link rel="stylesheet" href="${request.getContextPath() + STYLESHEET_PATH}">`;
}

export function sendPage(
  request: HttpServletRequest,
  response: HttpServletResponse,
  title: string,
  body: Slot,
  head: Slot = null,
): void {
  const { text } = markup`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
${looksFor(request)}
${head}
</head>
<body>
<main>
<h1>${title}</h1>
${body}
</main>
</body>
</html>
`;
  response.setContentType('text/html;charset=UTF-8');
  response.getWriter().write(text);
}
