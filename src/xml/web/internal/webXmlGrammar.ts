import { XmlElement } from '../../internal/XmlElement.js';
import { Grammar } from '../../internal/grammar.js';

const ABOUT = 'description* display-name* icon*';
const COMPONENT = `${ABOUT} init-param* async-supported`;
const PARAMETER = 'description* param-name param-value';

const STRUCTURE = {
  'web-app': `${ABOUT} module-name context-param* filter* filter-mapping* listener* servlet* servlet-mapping*
    session-config mime-mapping* welcome-file-list* error-page* request-character-encoding
    response-character-encoding`,
  icon: 'small-icon large-icon',
  'context-param': PARAMETER,
  'init-param': PARAMETER,
  filter: `${COMPONENT} filter-name filter-class`,
  'filter-mapping': 'filter-name url-pattern* servlet-name* dispatcher*',
  listener: `${ABOUT} listener-class`,
  servlet: `${COMPONENT} servlet-name servlet-class load-on-startup enabled multipart-config`,
  'multipart-config': 'location max-file-size max-request-size file-size-threshold',
  'servlet-mapping': 'servlet-name url-pattern*',
  'session-config': 'session-timeout cookie-config tracking-mode*',
  'cookie-config': 'name domain path comment http-only secure max-age attribute*',
  attribute: 'description* attribute-name attribute-value',
  'mime-mapping': 'extension mime-type',
  'welcome-file-list': 'welcome-file*',
  'error-page': 'error-code exception-type location',
};

/** These protect nothing, so they are passed over with a warning. */
const HARMLESS = new Set(
  `jsp-config taglib locale-encoding-mapping-list resource-ref resource-env-ref env-entry ejb-ref ejb-local-ref service-ref
  message-destination message-destination-ref persistence-context-ref persistence-unit-ref data-source mail-session
  absolute-ordering security-role default-context-path distributable`.split(/\s+/),
);

const USE_SECURITY = 'The container has no security of its own. State the rule in <http> or in a SecurityFilterChain.';

/** Drops the namespace, which differs by version, and what is harmless; and refuses all else that would not be honoured. */
export function checkWebXml(given: XmlElement): XmlElement {
  if (given.name !== 'web-app') throw given.fault(`The root element must be <web-app>, not <${given.name}>.`);
  const root = withoutNamespace(given, null);
  const leaves = Object.values(STRUCTURE).flatMap((children) => children.split(/[\s*]+/));
  const rules = {
    ...Object.fromEntries(leaves.map((name) => [name, 'id > #text'])),
    ...Object.fromEntries(
      Object.entries(STRUCTURE).map(([name, children]) => [name, `id version metadata-complete > ${children}`]),
    ),
  };
  new Grammar(
    { beans: rules },
    {
      'security-constraint': USE_SECURITY,
      'login-config': USE_SECURITY,
      'deny-uncovered-http-methods': USE_SECURITY,
      'security-role-ref': USE_SECURITY,
      'run-as': USE_SECURITY,
      'jsp-file': 'There are no JSPs. Use a servlet or a template.',
    },
  ).check(root);
  return root;
}

function withoutNamespace(element: XmlElement, parent: XmlElement | null): XmlElement {
  const copy = new XmlElement('', element.name, element.file, element.line, parent);
  copy.text = element.text.trim();
  for (const [name, attribute] of element.attributes) copy.attributes.set(name, attribute);
  for (const child of element.children) {
    if (parent === null && HARMLESS.has(child.name)) child.warn(`<${child.name}> has no effect here, and is passed over.`);
    else copy.children.push(withoutNamespace(child, copy));
  }
  return copy;
}
