import { spawn, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runBuilt, scratch } from '@cfg/testkit'
import { onTestFinished, vi } from 'vitest'

const BIN = fileURLToPath(new URL('../dist/bin.cjs', import.meta.url))

export const fixture = (name) => new URL(`fixtures/${name}`, import.meta.url)

/** Code that does something just before the file `name` is put where it belongs. */
export const onWriteOf = (name, action) => `const rename = fs.renameSync
  fs.renameSync = (from, to) => { if (to.endsWith('/${name}')) { ${action} } rename(from, to) }`

/** A scratch home folder with these files, and the built command to run in it. */
export function machine(files = {}) {
  const home = scratch(files)
  const state = scratch()
  const at = (name) => join(home, name)
  const has = (name) => fs.existsSync(at(name))
  const read = (name) => fs.readFileSync(at(name), 'utf8')
  const write = (name, content) => fs.writeFileSync(at(name), content)
  const modeOf = (name) => (fs.statSync(at(name)).mode & 0o777).toString(8)

  /** `prelude` is code that runs first in the command's process, with `fs` in scope. */
  function onefig(args, prelude) {
    const env = { XDG_STATE_HOME: state }
    if (prelude) {
      const folder = scratch({ 'prelude.cjs': `const fs = require('node:fs')\n${prelude}` })
      env.NODE_OPTIONS = `--require "${join(folder, 'prelude.cjs')}"`
    }
    return runBuilt('onefig', home, args.split(' '), { env })
  }

  /** For a shell or a command of a script, in which `onefig` is the built command. */
  function shellOptions() {
    const bin = scratch({ onefig: `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n` })
    fs.chmodSync(join(bin, 'onefig'), 0o755)
    const env = { PATH: `${bin}:${process.env.PATH}`, HOME: home, XDG_STATE_HOME: state }
    return { cwd: home, env, encoding: 'utf8' }
  }
  const shell = (line) => spawnSync('sh', ['-c', line], shellOptions())

  /** Starts the command, and returns once it has made the file `started`. */
  async function start(args) {
    const child = spawn('onefig', args.split(' '), { ...shellOptions(), stdio: 'ignore' })
    onTestFinished(() => child.kill('SIGKILL'))
    const ended = new Promise((done) =>
      child.on('exit', (status, signal) => done(signal ?? status)),
    )
    await vi.waitUntil(() => has('started'), { timeout: 60_000, interval: 10 })
    return { child, ended }
  }

  /** Everything in the home folder, with modes and contents. */
  const snapshot = () =>
    Object.fromEntries(
      fs.readdirSync(home, { recursive: true }).map((name) => {
        const stats = fs.lstatSync(at(name))
        return [name, [stats.mode, stats.isFile() && fs.readFileSync(at(name), 'latin1')]]
      }),
    )

  return { home, state, at, onefig, snapshot, shell, start, has, read, write, modeOf }
}
