// Puts the loader first in each page that Vite builds or serves, and supplies the files that it loads.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** The little of Vite's interface that we use, so that our types need no package. */
interface VitePlugin {
  name: string;
  enforce: 'post';
  configResolved(resolved: Config): void;
  configureServer(server: { middlewares: { use(handler: Middleware): unknown } }): void;
  transformIndexHtml: { order: 'post'; handler(html: string, page: { path: string }): string };
  generateBundle(this: Emitter, options: unknown, bundle: object): void;
}

interface Config {
  base: string;
  build: { assetsDir: string };
}

interface Emitter {
  emitFile(file: { type: 'asset'; fileName: string; source: string }): unknown;
}

type Middleware = (
  request: { url?: string },
  response: { setHeader(name: string, value: string): unknown; end(body: string): unknown },
  next: () => void,
) => void;

const read = (name: string): string =>
  readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8').replace(
    /\s*\/\/# sourceMappingURL=.*\s*$/,
    '',
  );

const COMMENT = /<!--[^]*?-->/g;
/** The first thing that runs or loads, or else the end of the head. */
const START_OF_CONTENT = /<(script|link|style|\/head|body)[\s>]|$/i;
const CHARSET = /<meta\s[^>]*charset\s*=[^>]*>/i;

/** The encoding has to be declared in a page's first 1,024 bytes, so its tag goes before ours. */
function putFirst(tag: string, html: string): string {
  const visible = html.replace(COMMENT, (comment) => ' '.repeat(comment.length));
  const place = visible.search(START_OF_CONTENT);
  const charset = CHARSET.exec(visible.slice(place))?.[0] ?? '';
  return html.slice(0, place) + charset + tag + html.slice(place).replace(charset, '');
}

export default function oncePolyfill(): VitePlugin {
  const files = ['once-polyfill.min.js', 'abort-signal.min.js'].map((name) => ({
    name,
    source: read(name),
  }));
  // The loader knows the files' names, so it is their folder that changes with their content.
  const hash = createHash('sha256').update(JSON.stringify(files)).digest('hex').slice(0, 8);
  let base: string;
  let folder: string;

  function addressFrom(page: string): string {
    const isRelative = base === '' || base.startsWith('.');
    return isRelative ? `${posix.relative(posix.dirname(page), `/${folder}`)}/` : base + folder;
  }

  return {
    name: 'once-polyfill',
    enforce: 'post',
    configResolved(config) {
      base = config.base;
      folder = posix.join(config.build.assetsDir, `once-polyfill-${hash}/`);
    },
    configureServer({ middlewares }) {
      middlewares.use(({ url }, response, next) => {
        const file = files.find(({ name }) => url?.endsWith(`-${hash}/${name}`));
        if (!file) return next();
        response.setHeader('Content-Type', 'text/javascript');
        response.end(file.source);
      });
    },
    transformIndexHtml: {
      // After other plugins have added their scripts. Vite then gives each script the nonce.
      order: 'post',
      handler(html, { path }) {
        const address = addressFrom(path).replace(/[&"<>]/g, (char) => `&#${char.charCodeAt(0)};`);
        return putFirst(`<script data-base="${address}">${read('loader.min.js')}</script>`, html);
      },
    },
    generateBundle(_options, bundle) {
      // A build for a server or a library has no page, and nor has the legacy plugin's second output.
      if (!Object.keys(bundle).some((name) => name.endsWith('.html'))) return;
      for (const { name, source } of files)
        this.emitFile({ type: 'asset', fileName: folder + name, source });
    },
  };
}
