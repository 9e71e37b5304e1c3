import { describe, test } from 'vitest'

/** Tests of files from outside the project, which an environment variable points to. */
export function describeWith(variable: string, name: string, body: (path: string) => void): void {
  const path = process.env[variable]
  describe(name, () => {
    if (path) body(path)
    else test.skip(`set ${variable} to run it`, () => {})
  })
}
