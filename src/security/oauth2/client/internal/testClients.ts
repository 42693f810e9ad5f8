/** The request attribute in which a test puts a Map of authorized clients by registration id, for controllers to be given. */
export const TEST_CLIENTS = 'vernal.security.oauth2.client.TEST_CLIENTS';
