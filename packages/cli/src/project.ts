import { relative, resolve, sep } from 'node:path'
import { readIfThere } from '@cfg/core/internal-node'
import { type Name, nameOf, Projects, slashed } from '@cfg/interop/internal'

export const absolute = (file: string): string => slashed(resolve(file))

/** A path as the user would type it. */
export function shown(path: string): string {
  const near = relative('.', path)
  return near.startsWith(`..${sep}..${sep}..`) ? path : near
}

export const projects: Projects = new Projects(async (path) => readIfThere(path), shown)

/** The format that a `.cfg.nt` gives a file, or else its name. */
export async function nameOfFile(file: string): Promise<Name | undefined> {
  return (await projects.formatOf(absolute(file))) ?? nameOf(absolute(file))
}
