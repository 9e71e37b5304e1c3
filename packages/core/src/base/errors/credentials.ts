/** A URL's user and password, and each value of its query that may be a token. */
const CREDENTIALS =
  /(?<=:\/\/)[^\s/]*(?=@)|(?<=[?&][\w-]*(token|api[-_]?key|secret|sig|signature|password)=)[^\s&#"']*/gi

/** The text, just as long, with a star for each character of a URL's credentials. */
export const starCredentials = (text: string): string =>
  text.replace(CREDENTIALS, (found) => '*'.repeat(found.length))
