// A chunk of its own, since most folders have no project file.
export { default as picomatch } from 'picomatch/posix.js'
