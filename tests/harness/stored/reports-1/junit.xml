<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="once-conformance" tests="8" failures="0" errors="0" skipped="2">
  <testsuite name="phantomjs, native" tests="4" failures="0" errors="0" skipped="2">
    <properties>
      <property name="engine.id" value="phantomjs"/>
      <property name="engine.version" value="2.1.1"/>
      <property name="engine.userAgent" value="Mozilla/5.0 (Unknown; Linux x86_64) AppleWebKit/538.1 (KHTML, like Gecko) PhantomJS/2.1.1 Safari/538.1"/>
    </properties>
    <testcase classname="phantomjs, native" name="options/boolean"/>
    <testcase classname="phantomjs, native" name="options/boolean@constructed">
      <skipped message="missing: new EventTarget() throws, or there is no such constructor."/>
    </testcase>
    <testcase classname="phantomjs, native" name="options/boolean-sets-nothing-else"/>
    <testcase classname="phantomjs, native" name="options/boolean-sets-nothing-else@constructed">
      <skipped message="missing: new EventTarget() throws, or there is no such constructor."/>
    </testcase>
  </testsuite>
  <testsuite name="phantomjs, polyfill" tests="4" failures="0" errors="0" skipped="0">
    <properties>
      <property name="engine.id" value="phantomjs"/>
      <property name="engine.version" value="2.1.1"/>
      <property name="engine.userAgent" value="Mozilla/5.0 (Unknown; Linux x86_64) AppleWebKit/538.1 (KHTML, like Gecko) PhantomJS/2.1.1 Safari/538.1"/>
    </properties>
    <testcase classname="phantomjs, polyfill" name="options/boolean"/>
    <testcase classname="phantomjs, polyfill" name="options/boolean@constructed"/>
    <testcase classname="phantomjs, polyfill" name="options/boolean-sets-nothing-else"/>
    <testcase classname="phantomjs, polyfill" name="options/boolean-sets-nothing-else@constructed"/>
  </testsuite>
</testsuites>
