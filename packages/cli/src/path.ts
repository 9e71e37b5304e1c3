import type { Path } from '@cfg/core'
import { invalidArgument } from '@cfg/core/internal'

/** step = '.'? key | '[' index ']' | '[' json-string ']' */
const STEP =
  /(?:^\.?|\.)([^.[\]]+)|\.?\[(\d+|"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*")\]/gy

/** Reads a path such as `server.hosts[0]` or `a["b.c"]`. A lone `.` is the whole document. */
export function parsePath(text: string): Path {
  const steps = [...text.matchAll(STEP)]
  if (text !== '.' && (!text || steps.map(([step]) => step).join('') !== text)) {
    throw invalidArgument(
      `not a path: ${text}. Write server.hosts[0], a["b.c"], or . for the root.`,
    )
  }
  return steps.map(([, key, inner = '']) => key ?? (inner[0] === '"' ? JSON.parse(inner) : +inner))
}
