// GitLab shows a case's class name and name, and of a failure only its text. It drops a case whose
// names it has seen. Jenkins takes what follows the last dot of a class name for the class.
import { changesIn, type Changes } from '../results/changes.js';
import type { Cell, Result, Results, Test } from '../results/schema.js';
import { describeResult } from '../results/totals.js';
import { escapeMarkup } from '../support/escape.js';
import { failureDetails, type Rerun } from './failure.js';
import { remarksOn } from './summary.js';

interface TestCase {
  name: string;
  outcome?: { tag: 'failure' | 'error' | 'skipped'; message: string; text?: string };
}

/** Line ends are escaped too, so that indenting the file does not change a text. */
const escapeXml = (text: string): string => escapeMarkup(text).replaceAll('\n', '&#10;');

function element(
  tag: string,
  attributes: Record<string, string | number>,
  children: string[] = [],
): string[] {
  const written = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${escapeXml(String(value))}"`,
  );
  const start = `<${tag}${written.join('')}`;
  return children.length > 0
    ? [`${start}>`, ...children.map((line) => `  ${line}`), `</${tag}>`]
    : [`${start}/>`];
}

/** An expected failure is neither a pass nor a cause for alarm, so it shows as skipped. */
function toCase(cell: Cell, test: Test, result: Result, rerun: Rerun): TestCase {
  const name = result.test;
  if (result.unexpected)
    return {
      name,
      outcome: {
        tag: 'failure',
        message: describeResult(result),
        text: failureDetails(cell, test, result, rerun).join('\n'),
      },
    };
  if (result.status === 'pass') return { name };
  return {
    name,
    outcome: { tag: 'skipped', message: `${result.status}: ${result.reason ?? result.message}` },
  };
}

function casesOf(cell: Cell, tests: Map<string, Test>, rerun: Rerun): TestCase[] {
  const { error, skipped, results, exceptions = [] } = cell;
  if (error) return [{ name: error.name, outcome: { tag: 'error', message: error.message } }];
  if (skipped) return [{ name: 'engine', outcome: { tag: 'skipped', message: skipped } }];
  return [
    ...exceptions.map((message, index): TestCase => ({
      name: `exception ${index + 1} outside any test`,
      outcome: { tag: 'error', message },
    })),
    ...results.map((result) => toCase(cell, tests.get(result.test)!, result, rerun)),
  ];
}

function counts(cases: TestCase[]): Record<string, number> {
  const count = (tag: string): number => cases.filter(({ outcome }) => outcome?.tag === tag).length;
  return {
    tests: cases.length,
    failures: count('failure'),
    errors: count('error'),
    skipped: count('skipped'),
  };
}

function propertiesOf(cell: Cell, changes: Changes | undefined): [string, string | number][] {
  return [
    ...Object.entries(cell.engine)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]): [string, string] => [`engine.${name}`, value]),
    ...remarksOn(cell).map((remark): [string, string] => ['subject', remark]),
    ...Object.entries(
      changes
        ? {
            fixed: changes.fixed.length,
            broke: changes.broke.length,
            'broke.tests': changes.broke.map(({ test }) => test).join(' '),
          }
        : {},
    ),
  ];
}

/** `ENGINE.SUBJECT`, without a version or a remark, so that it is the same from run to run. */
function classNames(cells: Cell[]): string[] {
  const seen = new Map<string, number>();
  return cells.map(({ engine, subject, scope, without }) => {
    const place = [
      subject.id,
      scope !== 'window' && `in a ${scope}`,
      without && `without ${without.join(', ')}`,
    ];
    const name = [engine.id, place.filter(Boolean).join(' ')]
      .map((part) => part.replaceAll('.', '_'))
      .join('.');
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return count > 1 ? `${name} (${count})` : name;
  });
}

function testCase(classname: string, { name, outcome }: TestCase): string[] {
  if (!outcome) return element('testcase', { classname, name });
  const { tag, message, text = message } = outcome;
  return element('testcase', { classname, name }, [
    `<${tag} message="${escapeXml(message)}">${escapeXml(text)}</${tag}>`,
  ]);
}

export function junitReport(results: Results, rerun: Rerun): string {
  const { cells } = results;
  const changes = changesIn(results);
  const tests = new Map(results.tests.map((test) => [test.id, test]));
  const cases = cells.map((cell) => casesOf(cell, tests, rerun));
  const suites = classNames(cells).flatMap((name, index) => {
    const [cell, own] = [cells[index]!, cases[index]!];
    const properties = propertiesOf(cell, changes.get(cell)).flatMap(([key, value]) =>
      element('property', { name: key, value }),
    );
    return element('testsuite', { name, ...counts(own) }, [
      ...element('properties', {}, properties),
      ...own.flatMap((each) => testCase(name, each)),
    ]);
  });
  const lines = element(
    'testsuites',
    { name: 'once-conformance', ...counts(cases.flat()) },
    suites,
  );
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...lines, ''].join('\n');
}
