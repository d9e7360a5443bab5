// The scripts that run the suite on one subject. Each proves that it has loaded whole.
import { builtScript, checked, type Script } from '../sessions/job.js';
import type { Runner } from '../sessions/runner.js';
import type { Syntax } from '../support/protocol.js';
import { lowerTo } from './bundling.js';
import type { SubjectFile } from './subjects.js';

const SUITE = ['page/language.js', 'suite/suite.js'];
const UNDER_MOCHA = ['page/mocha-needs.js', 'page/mocha.js', ...SUITE, 'page/mocha-run.js'];
const IN_A_SHELL = ['page/shell-needs.js', ...SUITE, 'page/shell-runner.js'];

/** The subject loads before Mocha and core-js, so that it cannot lean on them while it installs. */
export async function suiteScripts(
  kind: Runner['kind'],
  files: SubjectFile[],
  syntax: Syntax,
): Promise<Script[]> {
  const rest = kind === 'shell' ? IN_A_SHELL : UNDER_MOCHA;
  const total = files.length + rest.length + 2;
  let index = 0;
  const receipt = (): string => `jobHarness.receive(${index++}, ${total});`;

  /**
   * One that is cut short does not parse, and so gives no receipt. Not every engine tells `onerror`
   * of a script's exception, so each reports its own.
   */
  const own = (name: string, code = builtScript(`harness/${name}`).code): Script => ({
    code: `try {\n${receipt()}\n${code}\n} catch (error) { jobHarness.fail('page-error', '${name}: ' + error); }`,
  });

  /** A function that is declared at its end is there before it runs, even if it then throws. */
  function theirs(name: string, code: string): Script[] {
    const isDownloaded = kind === 'browser';
    const script = { code: isDownloaded ? `${code}\n;function jobSubjectIsWhole() {}` : code };
    const proof = isDownloaded
      ? `if (jobSubjectIsWhole) ${receipt()} jobSubjectIsWhole = undefined;`
      : receipt();
    return [...checked(name, script, 'subject-threw', true), { code: proof }];
  }

  const prelude = own('suite/prelude.js');
  const scripts = [{ code: `var jobSubjectIsWhole;\n${prelude.code}` }];
  for (const { name, code, isBundle } of files)
    scripts.push(...theirs(name, isBundle ? await lowerTo(syntax, code) : code));
  return [
    ...scripts,
    own('the look at the subject', 'conformancePrelude.subjectHasLoaded();'),
    ...rest.map((name) => own(name)),
  ];
}
