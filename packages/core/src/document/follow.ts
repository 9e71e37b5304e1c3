import type { Node } from '../read/node.js'
import { listOfOne } from '../read/tree.js'
import type { Traits } from '../syntax.js'
import type { Path } from '../types.js'

/** The nodes along `path`, from the root to as far as it exists. */
export function follow(root: Node, path: Path, traits: Traits): Node[] {
  const trail = [root]
  for (const [index, step] of path.entries()) {
    let node = trail[index] as Node
    const isLone = typeof path[index - 1] === 'string' && !Array.isArray(node.value)
    if (typeof step === 'number' && isLone && traits.loneIsList)
      trail[index] = node = listOfOne(node)
    const { value } = node
    let child: Node | undefined = value instanceof Map ? value.get(step) : undefined
    if (typeof step === 'number' && Array.isArray(value)) child = value[step]
    if (!child) break
    trail.push(child)
  }
  return trail
}
