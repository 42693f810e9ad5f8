import {
  Authentication,
  Controller,
  GetMapping,
  HttpServletRequest,
  HttpStatus,
  ModelAndView,
  PostMapping,
  RequestParam,
  ResponseStatusException,
} from 'vernal';
import { AuditFilter } from './AuditFilter.js';
import { Baskets } from './Baskets.js';

const TEAS = ['Assam', 'Jasmine', 'Rooibos'];

@Controller
export class Pages {
  constructor(
    private readonly baskets: Baskets,
    private readonly audit: AuditFilter,
  ) {}

  @GetMapping('/login')
  login(request: HttpServletRequest): ModelAndView {
    return new ModelAndView('login', {
      failed: request.getParameter('error') !== null,
      loggedOut: request.getParameter('logout') !== null,
    });
  }

  @GetMapping('/')
  home(user: Authentication): ModelAndView {
    return new ModelAndView('home', { user: user.getName(), teas: TEAS, basket: this.baskets.of(user.getName()) });
  }

  @PostMapping('/basket')
  add(@RequestParam('item') item: string, user: Authentication): string {
    if (!TEAS.includes(item)) throw new ResponseStatusException(HttpStatus.BAD_REQUEST, 'We do not sell that');
    this.baskets.add(user.getName(), item);
    return 'redirect:/';
  }

  @GetMapping('/admin')
  admin(user: Authentication): ModelAndView {
    return new ModelAndView('admin', { user: user.getName(), entries: this.audit.entries });
  }
}
