import { escapeMarkup } from '../support/escape.js';
import { builtScript, scriptsOf, toLiteral, type Job, type Script } from './job.js';

export interface ServedFile {
  body: string;
  headers: Record<string, string>;
}

export const htmlFile = (body: string): ServedFile => ({
  body,
  headers: { 'content-type': 'text/html; charset=utf-8' },
});

export const scriptFile = ({ code }: Script): ServedFile => ({
  body: code,
  headers: { 'content-type': 'text/javascript; charset=utf-8' },
});

function scriptTag(source: string, attributes: Record<string, string> = {}): string {
  const rest = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${escapeMarkup(value)}"`,
  );
  return `<script src="${source}"${rest.join('')}></script>`;
}

/** Goes on after an exception, as a page does from one script tag to the next. */
const workerScript = (names: string[]): Script => ({
  code: `(function () {
  postMessage('begun');
  var wasCut = ${toLiteral(JSON.stringify({ wasCut: true }))};
  ${toLiteral(names)}.forEach(function (name) {
    try { importScripts(name); } catch (error) {
      if (!self.jobHarness || /^network/i.test(error && error.name)) postMessage(wasCut);
      else self.onerror(String(error).replace(/\\S*\\/job\\/\\w+\\//g, ''));
    }
  });
  if (self.jobHarness) jobHarness.requireAllScripts(); else postMessage(wasCut);
})();`,
});

/** The files that make up a job's page, by name. The page itself is `index.html`. */
export function filesOf(job: Job, server: string): Map<string, ServedFile> {
  const scripts = scriptsOf(job, server).map((script, index) => ({
    ...script,
    name: `${index}.js`,
  }));
  const files = new Map(scripts.map((script) => [script.name, scriptFile(script)]));
  let tags = scripts.flatMap(({ name, attributes, asLoadHandler }, index) => {
    const onload = scripts[index + 1]?.asLoadHandler;
    return asLoadHandler ? [] : scriptTag(name, { ...attributes, ...(onload && { onload }) });
  });

  if (job.scope === 'worker') {
    files.set('worker.js', scriptFile(workerScript(scripts.map(({ name }) => name))));
    files.set('host.js', scriptFile(builtScript('harness/page/worker-host.js')));
    tags = [scriptTag('host.js')];
  }
  const page = htmlFile(`<!doctype html><title>Job</title><body>${tags.join('')}`);
  if (job.contentSecurityPolicy) {
    // PhantomJS knows only the prefixed header.
    page.headers['content-security-policy'] = page.headers['x-webkit-csp'] =
      job.contentSecurityPolicy;
  }
  return files.set('index.html', page);
}
