spring.security.saml2.relyingparty.registration.corp:
  entity-id: urn:example:shop
  acs.location: https://shop.example/login/saml2/sso/corp
  signing.credentials:
    - private-key-location: file:${KEYS}/shop.key
      certificate-location: file:${KEYS}/shop.crt
  assertingparty.metadata-uri: ${IDP_METADATA_URL}
