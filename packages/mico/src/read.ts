import {
  BOM,
  bare,
  type Dict,
  listOfOne,
  type Node,
  nextIndex,
  type Reading,
  trimEnd,
  trimStart,
} from '@cfg/core/internal-kit'

const DASH = 45

/** Reports each pair and list in order. No text is invalid. */
export function readMappings(reading: Reading, visit: (key: string, value: unknown) => void): void {
  const { text, placed } = reading
  // The current line, trimmed. `start` is -1 at the end of the text.
  let start = 0
  let end = 0
  let lineEnd = -1
  // Remembered, so that many lines with no colon do not each search the rest of the text.
  let colon = -1

  function advance(): void {
    while (lineEnd + 1 < text.length) {
      let from = lineEnd + 1
      // Joined files have a byte-order mark at the start of a line.
      if (text.charCodeAt(from) === BOM) from++
      lineEnd = text.indexOf('\n', from)
      start = trimStart(text, from, lineEnd)
      end = trimEnd(text, start, lineEnd)
      if (start < end) return
    }
    start = -1
  }

  const isItem = (): boolean => start >= 0 && text.charCodeAt(start) === DASH

  function readRest(tag: number): unknown {
    const first = trimStart(text, tag + 1, end)
    const value = reading.wrap(text.slice(first, end), first, end)
    advance()
    return value
  }

  /** list = key ('-' text)* */
  function readList(): unknown {
    const items: unknown[] = []
    let last = end
    reading.checkDepth(2, start)
    advance()
    const first = isItem() ? start : last
    while (isItem()) {
      const dash = start
      last = end
      const item = readRest(dash)
      if (placed) (item as Node).entry = dash
      items.push(item)
    }
    return reading.wrap(items, first, last)
  }

  for (advance(); start >= 0; ) {
    if (colon < start) colon = nextIndex(text, ':', start)
    const isPair = colon < end
    const keyStart = start
    const keyEnd = isPair ? trimEnd(text, start, colon) : end
    const value = isPair ? readRest(colon) : readList()
    if (placed) (value as Node).keyed(keyStart, keyEnd)
    visit(text.slice(keyStart, keyEnd), value)
  }
}

/** The node of a repeated key's list keeps the mappings that it came from in `others`. */
function gatherNodes(earlier: Node, later: Node): Node {
  const list = earlier.gathered ? earlier : listOfOne(earlier)
  if (list !== earlier) {
    list.others = [earlier]
    if (Array.isArray(earlier.value)) list.value = [...earlier.value]
  }
  list.others?.push(later)
  list.end = later.end
  return list
}

function addRepeat(
  reading: Reading,
  dict: Dict,
  key: string,
  earlier: unknown,
  later: unknown,
): void {
  let list = earlier
  if (reading.placed) list = gatherNodes(earlier as Node, later as Node)
  else if (!Array.isArray(earlier)) list = [earlier]
  const items = bare(list) as unknown[]
  const added = bare(later)
  if (Array.isArray(added)) for (const item of added) items.push(item)
  else items.push(later)
  reading.put(dict, key, list)
}

export function read(reading: Reading): unknown {
  const dict = reading.dict()
  readMappings(reading, (key, value) => {
    const earlier = reading.get(dict, key)
    if (earlier === undefined) reading.put(dict, key, value)
    else addRepeat(reading, dict, key, earlier, value)
  })
  const { text } = reading
  const end = trimEnd(text, 0, text.length)
  return reading.wrap(dict, trimStart(text, 0, end), end)
}
