import { createAdaptorServer, type ServerType } from '@hono/node-server'
import * as apps from './hono-apps.ts'

export const peer = (): ServerType => createAdaptorServer(apps.peer())
export const bare = (): ServerType => createAdaptorServer(apps.bare())
