const TOKEN = /^[!#$%&'*+.^_`|~\w-]+$/;

/** Whether the text is an HTTP token (RFC 9110), as the name of a header, a cookie or a method must be. */
export const isToken = (text: string): boolean => TOKEN.test(text);
