import fs from 'node:fs'
import { join } from 'node:path'
import { runBuilt, scratch } from '@cfg/testkit'

/** A scratch home folder with these files, and the built command to run in it. */
export function machine(files = {}) {
  const home = scratch(files)
  const state = scratch()
  const at = (name) => join(home, name)

  /** `prelude` is code that runs first in the command's process, with `fs` in scope. */
  function onefig(args, prelude) {
    const env = { XDG_STATE_HOME: state }
    if (prelude) {
      const folder = scratch({ 'prelude.cjs': `const fs = require('node:fs')\n${prelude}` })
      env.NODE_OPTIONS = `--require "${join(folder, 'prelude.cjs')}"`
    }
    return runBuilt('onefig', home, args.split(' '), { env })
  }

  /** Everything in the home folder, with modes and contents. */
  const snapshot = () =>
    Object.fromEntries(
      fs.readdirSync(home, { recursive: true }).map((name) => {
        const stats = fs.lstatSync(at(name))
        return [name, [stats.mode, stats.isFile() && fs.readFileSync(at(name), 'latin1')]]
      }),
    )

  return { home, state, at, onefig, snapshot, read: (name) => fs.readFileSync(at(name), 'utf8') }
}
