import { join } from 'node:path'
import { loadConfigSync } from '@cfg/all/node'
import { scratch } from '@cfg/testkit'

/** Loads the files in their order, and then the other layers. Errors call each file by its name. */
export function load(schema, files, ...others) {
  const folder = scratch(files)
  const layers = Object.keys(files).map((name) => ({ file: join(folder, name), source: name }))
  return loadConfigSync({ schema, layers: [...layers, ...others] })
}

export const env = (vars) => ({ env: 'APP', vars })

export function failure(work) {
  try {
    work()
  } catch (error) {
    return error
  }
  throw new Error('it did not fail')
}

export const places = ({ issues }) =>
  issues.map(({ source, location, path }) => [source, location?.line, path?.join('.')])
