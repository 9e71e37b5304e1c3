interface DenoPermissions {
  querySync(permission: { name: string }): { state: string }
}

/** Whether the runtime limits what this process may reach. Deno would ask the user at each try. */
export function isConfined(): boolean {
  const { Deno: deno } = globalThis as { Deno?: { permissions: DenoPermissions } }
  if (!deno) return 'permission' in process
  return ['read', 'run', 'sys', 'env'].some(
    (name) => deno.permissions.querySync({ name }).state !== 'granted',
  )
}
