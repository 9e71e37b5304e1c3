import fs from 'node:fs'
import { errnoOf, pause } from './read.js'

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
