const CHUNK = 4096

/** A long text that is edited often. An edit to one string would copy all of it. */
export class Chunks {
  readonly #chunks: string[] = []
  length = 0

  constructor(text: string) {
    this.replace(0, 0, text)
  }

  slice(start: number, end: number = this.length): string {
    const chunks = this.#chunks
    let text = ''
    for (let index = 0, at = 0; index < chunks.length && at < end; index++) {
      const chunk = chunks[index] as string
      if (at + chunk.length > start) text += chunk.slice(Math.max(0, start - at), end - at)
      at += chunk.length
    }
    return text
  }

  replace(start: number, end: number, text: string): void {
    const chunks = this.#chunks
    let [first, from] = [0, 0]
    for (; first + 1 < chunks.length && from + (chunks[first] as string).length <= start; first++) {
      from += (chunks[first] as string).length
    }
    let old = ''
    let count = 0
    while (first + count < chunks.length && (!count || from + old.length < end))
      old += chunks[first + count++]
    const fresh = old.slice(0, start - from) + text + old.slice(end - from)
    const size = fresh.length > 2 * CHUNK ? CHUNK : fresh.length
    const tail =
      count === 1 && size === fresh.length ? undefined : chunks.splice(first).slice(count)
    if (!tail) chunks[first] = fresh
    for (let at = 0; tail && at < fresh.length; at += size) chunks.push(fresh.slice(at, at + size))
    for (const chunk of tail ?? []) chunks.push(chunk)
    this.length += text.length - (end - start)
  }
}
