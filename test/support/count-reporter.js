/** Ends the log with each skipped test and its reason, and then one plain line of counts. */
export default class CountReporter {
  onTestRunEnd(modules, unhandledErrors) {
    const counts = { passed: 0, failed: unhandledErrors.length, skipped: 0 };
    for (const module of modules) {
      const failedBefore = counts.failed;
      for (const test of module.children.allTests()) {
        const { state, note } = test.result();
        counts[state === 'pending' ? 'failed' : state]++;
        if (state === 'skipped' && note) console.log(`Skipped: ${test.fullName} (${note})`);
      }
      // A file that cannot be loaded, or whose hook fails, has no failed test to show for it.
      if (module.state() === 'failed' && counts.failed === failedBefore) counts.failed++;
    }
    console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
  }
}
