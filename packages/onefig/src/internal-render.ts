// For the cfg packages alone: `cfg migrate` proves a script by generating its target.

export { readScript } from './script.js'
export { render } from './targets/render.js'
