import fs from 'node:fs'
import { errnoOf } from './read.js'

/** Blocks this thread. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
}

/**
 * Writes all of `content` before it returns. Node's own streams drop the rest of a short write to
 * a file, and let a child's output overtake theirs in a pipe.
 */
export function writeDescriptor(descriptor: number, content: Uint8Array | string): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content
  for (let done = 0; done < bytes.length; ) {
    try {
      done += fs.writeSync(descriptor, bytes, done)
    } catch (error) {
      if (errnoOf(error) !== 'EAGAIN') throw error
      pause(1)
    }
  }
}
