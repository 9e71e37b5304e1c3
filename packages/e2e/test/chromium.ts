import { chromium } from 'playwright-core'

const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map(
  (name) => `--disable-${name}`,
)
const LOOPBACK_ONLY =
  '--host-resolver-rules=MAP localhost 127.0.0.1, MAP *.localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'

export const launch = (executablePath) =>
  chromium.launch({ executablePath, args: [...QUIET, LOOPBACK_ONLY, '--no-proxy-server'] })
