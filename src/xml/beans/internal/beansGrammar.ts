import { Grammar } from '../../internal/grammar.js';
import { SECURITY_RULES, SECURITY_TOP_LEVEL, SECURITY_UNSUPPORTED } from '../../security/internal/securityGrammar.js';

const prefixed = (namespace: string, names: string): string => names.replace(/\S+/g, `${namespace}:$&*`);

const UTIL = prefixed('util', 'list set map properties constant');
const INNER_SECURITY = prefixed('security', 'filter-chain filter-security-metadata-source user-service jdbc-user-service');
const VALUES = `${prefixed('beans', 'description bean ref idref value null list array set map props')} ${UTIL} ${INNER_SECURITY}`;
const CHOICE = 'default|true|false';
const AUTOWIRE = 'default|no|byName|constructor';
const COLLECTION = `merge=${CHOICE} value-type`;
const SHARED = 'id scope=singleton|prototype';

export const beansGrammar = (): Grammar =>
  new Grammar(
    {
      beans: {
        beans: `profile default-lazy-init=${CHOICE} default-merge=${CHOICE} default-autowire=${AUTOWIRE} default-init-method
          default-destroy-method default-dependency-check=none > description* import* alias* bean* beans* ${UTIL}
          ${prefixed('context', 'property-placeholder annotation-config component-scan')}
          ${prefixed('mvc', 'annotation-driven resources view-controller redirect-view-controller interceptors')}
          ${prefixed('security', SECURITY_TOP_LEVEL)}`,
        description: '> #text',
        import: 'resource!',
        alias: 'name! alias!',
        bean: `id name class parent scope=singleton|prototype singleton=flag abstract=flag lazy-init=${CHOICE} autowire=${AUTOWIRE}
          autowire-candidate=${CHOICE} primary=flag depends-on init-method destroy-method factory-method factory-bean
          dependency-check=none|default p:* c:* > description meta* constructor-arg* property* security:filter-chain-map`,
        meta: 'key! value',
        'constructor-arg': `index=int type name ref value > ${VALUES}`,
        property: `name! ref value > meta* ${VALUES}`,
        ref: 'bean local parent',
        idref: 'bean local',
        value: 'type > #text',
        list: `${COLLECTION} > ${VALUES}`,
        array: `${COLLECTION} > ${VALUES}`,
        set: `${COLLECTION} > ${VALUES}`,
        map: `${COLLECTION} key-type > description entry*`,
        entry: `key key-ref value value-ref value-type > key ${VALUES}`,
        key: `> ${VALUES}`,
        props: `${COLLECTION} > description prop*`,
        prop: 'key! > #text',
      },
      util: {
        list: `${SHARED} value-type list-class=java.util.ArrayList|java.util.LinkedList > ${VALUES}`,
        set: `${SHARED} value-type set-class=java.util.HashSet|java.util.LinkedHashSet > ${VALUES}`,
        map: `${SHARED} key-type value-type map-class=java.util.HashMap|java.util.LinkedHashMap > beans:description beans:entry*`,
        properties: `${SHARED} location ignore-resource-not-found=flag local-override=flag > beans:prop*`,
        constant: 'id static-field!',
      },
      context: {
        'property-placeholder': `location file-encoding order=int ignore-resource-not-found=flag ignore-unresolvable=flag
          local-override=flag system-properties-mode=ENVIRONMENT|NEVER|FALLBACK|OVERRIDE`,
        'component-scan': 'base-package! use-default-filters=flag annotation-config=true > include-filter* exclude-filter*',
        'include-filter': 'type!=annotation|assignable|regex expression!',
        'exclude-filter': 'type!=annotation|assignable|regex expression!',
      },
      mvc: {
        resources: 'mapping! location! cache-period=int',
        'view-controller': 'path! view-name! status-code=int',
        'redirect-view-controller': 'path! redirect-url!',
        interceptors: '> interceptor* beans:bean* beans:ref*',
        interceptor: '> mapping* exclude-mapping* beans:bean beans:ref',
        mapping: 'path!',
        'exclude-mapping': 'path!',
      },
      security: SECURITY_RULES,
    },
    {
      ...SECURITY_UNSUPPORTED,
      'lookup-method': 'Inject an ObjectProvider instead.',
      'replaced-method': 'Override the method in a subclass.',
      qualifier: "Qualify by the bean's name or an alias.",
      'aop:*': 'There are no aspects: use method security, or wrap the bean in code.',
      'tx:*': 'Use a TransactionTemplate.',
      'jee:*': 'There is no JNDI: declare the bean itself.',
      'mvc:default-servlet-handler': 'Use <mvc:resources>.',
    },
  );
