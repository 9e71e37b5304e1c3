// Prints the memory of one job in a new process, in bytes.

import { readFileSync } from 'node:fs'
import { ALL, jobsOn, type Name } from './jobs.js'

const [name, file, job] = process.argv.slice(2) as [Name | 'JSON', string, string]
const text = readFileSync(file, 'utf8')

function work(): () => unknown {
  if (name === 'JSON') return () => JSON.parse(text)
  return job === 'parse' ? () => ALL[name].parse(text) : (jobsOn(name, text)[job] as () => unknown)
}

// `maxRSS` is no use: a child starts with its parent's, which is far larger here.
function peak(): number {
  if (process.platform !== 'linux') return process.memoryUsage.rss()
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]) * 1024
}

function live(): number {
  globalThis.gc?.()
  return process.memoryUsage().heapUsed
}

const run = work()
const before = { live: live(), resident: process.memoryUsage.rss() }
const result = run()
const reached = peak()
const held = live() - before.live
console.log(
  JSON.stringify({ peak: reached, rise: reached - before.resident, held, done: !!result }),
)
