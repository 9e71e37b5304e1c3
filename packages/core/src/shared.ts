/** A table that every copy of core in a process shares: ESM, CommonJS, or inlined in a format. */
export function sharedMap<Key extends object, Value>(name: string): WeakMap<Key, Value> {
  // biome-ignore lint/suspicious/noAssignInExpressions: it is in every bundle, so each byte counts
  return ((globalThis as Record<symbol, WeakMap<Key, Value>>)[Symbol.for(name)] ??= new WeakMap())
}
