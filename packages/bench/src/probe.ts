// Prints the bytes that one parse allocates. Its caller leaves no need for a collection meanwhile.

import { readFileSync } from 'node:fs'
import { type FormatName, formats } from '@cfg/all'

const name = process.argv[2] as FormatName | 'JSON'
const parse: (text: string) => unknown = name === 'JSON' ? JSON.parse : formats[name].parse
const text = readFileSync(0).toString()
globalThis.gc?.()
const before = process.memoryUsage().heapUsed
const data = parse(text)
console.log(data ? process.memoryUsage().heapUsed - before : Number.NaN)
