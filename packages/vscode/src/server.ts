import { serveStdio } from '@cfg/language-server/node'

serveStdio()
