import { UsageError } from '../../support/errors.js';

export interface Endpoint {
  /** Without credentials, and so safe to show. */
  url: string;
  authorization?: string;
  /** Removes the credentials from what the endpoint has said. */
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

export function parseEndpoint(address: string): Endpoint {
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
  const patterns = [
    token,
    pair,
    url.password,
    password,
    url.username,
    user,
    ...url.searchParams.values(),
  ]
    .filter(({ length }) => length >= SHORTEST_WORD)
    .toSorted((a, b) => b.length - a.length)
    .map(patternOf);
  url.username = url.password = '';
  return {
    url: url.href,
    ...(token && { authorization: `Basic ${token}` }),
    redact: (text) => patterns.reduce((rest, pattern) => rest.replace(pattern, '***'), text),
  };
}
