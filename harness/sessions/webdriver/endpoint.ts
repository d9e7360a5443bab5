import { UsageError } from '../../support/errors.js';

export interface Endpoint {
  /** Without its user and password. */
  url: string;
  /** Without anything that could be a key. */
  shownUrl: string;
  authorization?: string;
  /** Removes whatever could be a key from what the endpoint has said. */
  redact(text: string): string;
}

/** A shorter one would match ordinary words, so it is hidden only beside its partner. */
const SHORTEST_WORD = 3;
/** A longer one is hidden even inside a word. */
const SHORTEST_UNMISTAKABLE = 8;

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function patternOf(secret: string): RegExp {
  const literal = secret.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(
    secret.length >= SHORTEST_UNMISTAKABLE ? literal : `(?<![A-Za-z0-9])${literal}(?![A-Za-z0-9])`,
    'g',
  );
}

/** Some grids take their key as a part of the path. */
const USUAL_SEGMENT = /^(wd|hub|webdriver|selenium|v\d|)$/;
/** These choose the browser, and a message about them has to be readable. */
const PLAIN_CAPABILITY = /^(browserName|browserVersion|version|platformName|platform|binary)$/;

const textsIn = (value: unknown): string[] =>
  typeof value === 'string'
    ? [value, JSON.stringify(value).slice(1, -1)]
    : Object.entries(Object(value) as object).flatMap(([name, member]) =>
        PLAIN_CAPABILITY.test(name) ? [] : textsIn(member),
      );

export function parseEndpoint(address: string, capabilities: object[] = []): Endpoint {
  // The message leaves the address out, since it may hold a password. A `/`, `?` or `#` in one
  // pushes the rest of it into the path.
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (
    !url ||
    !/^https?:$/.test(url.protocol) ||
    (url.pathname + url.search + url.hash).includes('@')
  ) {
    throw new UsageError(
      '--webdriver needs an http or https URL, with any credentials percent-encoded',
    );
  }
  const [user, password] = [decode(url.username), decode(url.password)];
  const pair = user || password ? `${user}:${password}` : '';
  const token = Buffer.from(pair).toString('base64');
  const segments = url.pathname.split('/');
  const secrets = [
    token,
    pair,
    url.password,
    password,
    url.username,
    user,
    ...url.search
      .slice(1)
      .split('&')
      .map((part) => part.replace(/^[^=]*=/, '')),
    ...url.searchParams.values(),
    ...segments.filter((each) => !USUAL_SEGMENT.test(each)).flatMap((each) => [each, decode(each)]),
    ...textsIn(capabilities),
  ].filter(({ length }) => length >= SHORTEST_WORD);
  const patterns = secrets.toSorted((a, b) => b.length - a.length).map(patternOf);
  // An endpoint may quote only the start of a key. A plain word is no such part.
  const isPart = (word: string): boolean =>
    !/^[A-Z]?[a-z]+$/.test(word) && secrets.some((secret) => secret.includes(word));
  url.username = url.password = '';
  return {
    url: url.href,
    shownUrl:
      url.origin + segments.map((each) => (USUAL_SEGMENT.test(each) ? each : 'KEY')).join('/'),
    ...(token && { authorization: `Basic ${token}` }),
    redact: (text) =>
      patterns
        .reduce((rest, pattern) => rest.replace(pattern, '***'), text)
        .replace(/[A-Za-z0-9]{4,}/g, (word) => (isPart(word) ? '***' : word)),
  };
}
