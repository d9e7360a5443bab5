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
  transformIndexHtml: { order: 'post'; handler(html: string, page: { path: string }): Tag[] };
  generateBundle(this: Build, options: unknown, bundle: object): void;
  closeBundle(): void;
}

interface Config {
  base: string;
  command: string;
  build: { assetsDir: string; ssr?: unknown };
  experimental?: {
    renderBuiltUrl?(
      file: string,
      host: { hostId: string; hostType: 'html'; type: 'asset'; ssr: boolean },
    ): string | { relative?: boolean } | undefined;
  };
  logger: { warn(message: string): void };
}

interface Tag {
  tag: string;
  attrs: Record<string, string>;
  injectTo: 'head-prepend';
}

interface Build {
  environment?: { config: { consumer: string } };
  emitFile(file: { type: 'asset'; fileName: string; source: string }): unknown;
}

type Middleware = (
  request: { url?: string },
  response: { setHeader(name: string, value: string): unknown; end(body: string): unknown },
  next: () => void,
) => void;

const LOADER = 'loader.min.js';

const NO_PAGE =
  'once-polyfill: this build has no HTML page for the plugin to reach, so no browser gets the polyfill. ' +
  'Use the recipe for your framework, or "Pages that Vite does not write", in node_modules/once-polyfill/docs/build-tools.md.';

const read = (name: string): string =>
  readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8');
const withoutMap = (code: string): string => code.replace(/\s*\/\/# sourceMappingURL=.*\s*$/, '');
const digestOf = (text: string, encoding: 'hex' | 'base64'): string =>
  createHash('sha256').update(text).digest(encoding);

/** The loader and its two files, whose hashes it holds. We leave their source maps out. */
function readFiles(): Map<string, string> {
  const files = new Map<string, string>();
  let loader = withoutMap(read(LOADER));
  for (const name of ['once-polyfill.min.js', 'abort-signal.min.js']) {
    const code = read(name);
    files.set(name, withoutMap(code));
    loader = loader.replace(digestOf(code, 'base64'), digestOf(withoutMap(code), 'base64'));
  }
  return files.set(LOADER, loader);
}

export default function oncePolyfill(): VitePlugin {
  const files = readFiles();
  // The loader knows the files' names, so it is their folder that changes with their content.
  const hash = digestOf(files.get(LOADER)!, 'hex').slice(0, 8);
  let config: Config;
  let folder: string;
  let isForBrowsers = false;
  let hasPage = false;

  /** As Vite addresses an asset of its own. */
  function loaderAddressFrom(page: string): string {
    const { base, command, experimental } = config;
    const file = folder + LOADER;
    const host = { hostId: page.slice(1), hostType: 'html', type: 'asset', ssr: false } as const;
    const chosen = command === 'build' ? experimental?.renderBuiltUrl?.(file, host) : undefined;
    if (chosen && typeof chosen === 'string') return chosen;
    const asked = typeof chosen === 'object' ? chosen.relative : undefined;
    const isRelative = asked ?? (base === '' || base.startsWith('.'));
    return isRelative ? posix.relative(posix.dirname(page), `/${file}`) : base + file;
  }

  return {
    name: 'once-polyfill',
    enforce: 'post',
    configResolved(resolved) {
      config = resolved;
      folder = posix.join(config.build.assetsDir, `once-polyfill-${hash}/`);
    },
    configureServer({ middlewares }) {
      middlewares.use(({ url = '' }, response, next) => {
        const source = url.includes(`-${hash}/`) && files.get(posix.basename(url));
        if (!source) return next();
        response.setHeader('Content-Type', 'text/javascript');
        response.end(source);
      });
    },
    transformIndexHtml: {
      // After other plugins have added their scripts. Vite then gives each script the nonce.
      order: 'post',
      handler: (_html, { path }) => [
        { tag: 'script', attrs: { src: loaderAddressFrom(path) }, injectTo: 'head-prepend' },
      ],
    },
    generateBundle(_options, bundle) {
      isForBrowsers ||= this.environment
        ? this.environment.config.consumer === 'client'
        : !config.build.ssr;
      // The legacy plugin has a second output, without the pages.
      if (!Object.keys(bundle).some((name) => name.endsWith('.html'))) return;
      hasPage = true;
      for (const [name, source] of files)
        this.emitFile({ type: 'asset', fileName: folder + name, source });
    },
    closeBundle() {
      if (isForBrowsers && !hasPage) config.logger.warn(NO_PAGE);
      isForBrowsers = false;
    },
  };
}
