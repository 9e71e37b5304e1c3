import { spawn } from 'node:child_process'
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { attempt, isRunning, processInfo, showError } from '@cfg/core/internal-node'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** A terminal sends Ctrl-C to the command too, and to many programs a second one means "now". */
const TERMINAL_GRACE_MS = 1000
/** How long a command's children get to end. A shell's background jobs ignore SIGINT. */
const LINGER_MS = 5000

/** A process with all below it, as far as the system tells. A shell passes no signal on. */
function familyOf(pid: number): number[] {
  const all = (attempt(() => fs.readdirSync('/proc')) ?? []).map(Number).filter(Boolean)
  const parents = all.map((one) => [one, processInfo(one)?.parent] as const)
  const family = [pid]
  for (const member of family) {
    for (const [one, parent] of parents) if (parent === member) family.push(one)
  }
  return family
}

/** Holds back the signals that would end this process, and passes them to a running command. */
export class Signals {
  #received: NodeJS.Signals | undefined
  #child: number | undefined
  readonly #signalled = new Set<number>()

  readonly #listener = (signal: NodeJS.Signals): void => {
    this.#received ??= signal
    const pass = (): void => {
      for (const pid of this.#child === undefined ? [] : familyOf(this.#child)) {
        this.#signalled.add(pid)
        attempt(() => process.kill(pid, signal))
      }
    }
    if (signal === 'SIGINT' && process.stderr.isTTY) setTimeout(pass, TERMINAL_GRACE_MS).unref()
    else pass()
  }

  /** Runs `work` to its end, and only then ends by the signal that came meanwhile, if one did. */
  static async holding(work: (signals: Signals) => Promise<void> | void): Promise<void> {
    const signals = new Signals()
    for (const signal of SIGNALS) process.on(signal, signals.#listener)
    try {
      await work(signals)
    } catch (error) {
      showError(error)
    }
    const received = await signals.received()
    for (const signal of SIGNALS) process.off(signal, signals.#listener)
    if (received) process.kill(process.pid, received)
  }

  /** The first signal so far. One that came during synchronous work is heard only after a pause. */
  async received(): Promise<NodeJS.Signals | undefined> {
    for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate)
    return this.#received
  }

  /** Runs a program, and says how it failed, or `undefined` if it did not. */
  async run(
    [program = '', ...words]: string[],
    env: NodeJS.ProcessEnv,
  ): Promise<string | undefined> {
    const child = spawn(program, words, { stdio: 'inherit', env })
    this.#child = child.pid
    const failure = await new Promise<string | undefined>((resolve) => {
      child.on('error', () => resolve('could not start'))
      child.on('exit', (status, signal) => {
        if (signal) resolve(`was ended by ${signal}`)
        else resolve(status ? `exited with status ${status}` : undefined)
      })
    })
    this.#child = undefined
    const deadline = Date.now() + LINGER_MS
    while ([...this.#signalled].some((pid) => isRunning(pid)) && Date.now() < deadline)
      await sleep(20)
    return failure
  }
}
