import { changesIn, type Changes } from '../results/changes.js';
import type { Cell, Result, Results } from '../results/schema.js';
import { cellLabel, describeResult } from '../results/totals.js';
import { escapeMarkup } from '../support/escape.js';
import { remarksOn } from './summary.js';

interface TestCase {
  name: string;
  outcome?: { tag: 'failure' | 'error' | 'skipped'; message: string };
}

function element(
  tag: string,
  attributes: Record<string, string | number>,
  children: string[] = [],
): string[] {
  const written = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${escapeMarkup(String(value)).replaceAll('\n', '&#10;')}"`,
  );
  const start = `<${tag}${written.join('')}`;
  return children.length > 0
    ? [`${start}>`, ...children.map((line) => `  ${line}`), `</${tag}>`]
    : [`${start}/>`];
}

/** An expected failure is neither a pass nor a cause for alarm, so it shows as skipped. */
function toCase(result: Result): TestCase {
  const name = result.test;
  if (result.unexpected)
    return { name, outcome: { tag: 'failure', message: describeResult(result) } };
  if (result.status === 'pass') return { name };
  return {
    name,
    outcome: { tag: 'skipped', message: `${result.status}: ${result.reason ?? result.message}` },
  };
}

function casesOf({ error, skipped, results, exceptions = [] }: Cell): TestCase[] {
  if (error) return [{ name: error.name, outcome: { tag: 'error', message: error.message } }];
  if (skipped) return [{ name: 'engine', outcome: { tag: 'skipped', message: skipped } }];
  return [
    ...exceptions.map((message): TestCase => ({
      name: 'exception',
      outcome: { tag: 'error', message },
    })),
    ...results.map(toCase),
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
    ...Object.entries(cell.engine).map(([name, value]): [string, string] => [
      `engine.${name}`,
      value,
    ]),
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

function testSuite(cell: Cell, changes: Changes | undefined): string[] {
  const cases = casesOf(cell);
  const classname = cellLabel(cell);
  const properties = propertiesOf(cell, changes).flatMap(([name, value]) =>
    element('property', { name, value }),
  );
  return element('testsuite', { name: classname, ...counts(cases) }, [
    ...element('properties', {}, properties),
    ...cases.flatMap(({ name, outcome }) =>
      element(
        'testcase',
        { classname, name },
        outcome && element(outcome.tag, { message: outcome.message }),
      ),
    ),
  ]);
}

export function junitReport(results: Results): string {
  const { cells } = results;
  const changes = changesIn(results);
  const attributes = { name: 'once-conformance', ...counts(cells.flatMap(casesOf)) };
  const lines = element(
    'testsuites',
    attributes,
    cells.flatMap((cell) => testSuite(cell, changes.get(cell))),
  );
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...lines, ''].join('\n');
}
