// Prints the memory of one parse in a new process, in bytes.

import { readFileSync } from 'node:fs'
import { type FormatName, formats } from '@cfg/all'

const name = process.argv[2] as FormatName | 'JSON'
const parse: (text: string) => unknown = name === 'JSON' ? JSON.parse : formats[name].parse
const text = readFileSync(process.argv[3] as string, 'utf8')
// `maxRSS` would do elsewhere, but a child starts with its parent's, which is far larger here.
const peakOnLinux = (): number =>
  process.platform === 'linux'
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1] ?? 0) * 1024
    : 0
const peak = (): number => Math.max(process.memoryUsage.rss(), peakOnLinux())

function live(): number {
  globalThis.gc?.()
  return process.memoryUsage().heapUsed
}

const before = live()
const data = parse(text)
console.log(JSON.stringify({ peak: peak(), held: live() - before, parsed: !!data }))
