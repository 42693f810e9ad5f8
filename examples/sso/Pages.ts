import {
  AuthenticationPrincipal,
  CsrfToken,
  GetMapping,
  HtmlUtils,
  OAuth2AuthorizedClient,
  OidcUser,
  RegisteredOAuth2AuthorizedClient,
  RequestMapping,
  RestController,
} from 'vernal';

const page = (body: string): string => `<!doctype html><html lang="en"><title>Single sign-on</title>${body}`;

@RestController
@RequestMapping({ produces: 'text/html' })
export class Pages {
  @GetMapping('/')
  home(): string {
    return page('<h1>Single sign-on</h1><a href="/account">Your account</a>');
  }

  /** The access token lasts 90 seconds. Reload after 30, and it has been refreshed. */
  @GetMapping('/account')
  account(
    @AuthenticationPrincipal user: OidcUser,
    @RegisteredOAuth2AuthorizedClient client: OAuth2AuthorizedClient,
    csrf: CsrfToken,
  ): string {
    return page(`
      <h1>Hello, ${HtmlUtils.htmlEscape(user.getFullName() ?? user.getName())}</h1>
      <p>Your access token lasts until ${client.getAccessToken().getExpiresAt()?.toISOString()}.</p>
      <p><a href="/staff">Staff room</a></p>
      <form method="post" action="/logout">
        <input type="hidden" name="${csrf.getParameterName()}" value="${csrf.getToken()}"><button>Log out</button>
      </form>`);
  }

  @GetMapping('/staff')
  staff(): string {
    return page('<h1>Staff only</h1><a href="/account">Your account</a>');
  }
}
