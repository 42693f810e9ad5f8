import { CsrfToken, HtmlUtils, HttpServlet, type HttpServletRequest, type HttpServletResponse } from 'vernal';

export class AccountServlet extends HttpServlet {
  protected override doGet(request: HttpServletRequest, response: HttpServletResponse): void {
    const token = request.getAttribute<CsrfToken>(CsrfToken.name)?.getToken() ?? '';
    response.setContentType('text/html;charset=UTF-8');
    response.getWriter().write(`<!doctype html>
<html lang="en">
<title>Account</title>
<h1>${this.getInitParameter('greeting')}, ${HtmlUtils.htmlEscape(request.getRemoteUser() ?? '')}</h1>
<form method="post" action="/signout"><input type="hidden" name="_csrf" value="${token}"><button>Sign out</button></form>
</html>`);
  }
}
