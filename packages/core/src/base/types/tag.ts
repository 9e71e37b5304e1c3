/** Knows a class by its tag, which holds across copies of that class, as `instanceof` does not. */
export const hasTag = (value: unknown, tag: string): boolean =>
  typeof value === 'object' &&
  (value as { [Symbol.toStringTag]?: string } | null)?.[Symbol.toStringTag] === tag
