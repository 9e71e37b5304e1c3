import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import type { Reporter } from 'vitest/node'

const packages = fileURLToPath(new URL('packages', import.meta.url))

/** The default reporter counts skipped tests, but does not say which they are. */
const namingSkips: Reporter = {
  onTestRunEnd(modules): void {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')])
    const names = new Set(skipped.map((test) => test.fullName.replace(' > ', ': ')))
    for (const name of names) if (/: set [A-Z]/.test(name)) console.log(`Skipped ${name}`)
  },
}

export default defineConfig({
  resolve: {
    // Library tests run on the source. Tests of commands, packaging and docs run on the build.
    alias: [
      { find: /^@cfg\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@cfg\/(\w+)\/([\w-]+)$/, replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  test: {
    include: ['packages/*/test/**/*.test.ts'],
    reporters: ['default', namingSkips],
    // The default leaves a core idle, which on two cores means one file at a time.
    maxWorkers: '100%',
    typecheck: {
      enabled: true,
      include: ['packages/all/test/*.test-d.ts'],
      tsconfig: 'packages/all/test/tsconfig.json',
    },
    coverage: { include: ['packages/core/src/**'], reporter: ['text', 'json'], skipFull: true },
    // No test is about time: this only ends a hang.
    testTimeout: process.env.CFG_RUNS ? 3_600_000 : 300_000,
    hookTimeout: 600_000,
  },
})
