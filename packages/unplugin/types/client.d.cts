// The types of imported config files. Add "@cfg/unplugin/client" to `types` in tsconfig.json.

/** A file's own declaration, such as `app.d.nt.ts`, can say more. */
type CfgImport = { [key: string]: import('@cfg/all').Value }

declare module '*.sml' {
  const data: CfgImport
  export default data
}

declare module '*.keytree' {
  const data: CfgImport
  export default data
}

declare module '*.nt' {
  const data: CfgImport
  export default data
}

declare module '*.mico' {
  const data: CfgImport
  export default data
}

declare module '*.scfg' {
  const data: CfgImport
  export default data
}

declare module '*.lqf' {
  const data: CfgImport
  export default data
}

declare module '*.nf' {
  const data: CfgImport
  export default data
}
