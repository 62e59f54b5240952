import { toRequest } from '../../dist/client.js'
import { r } from '../../dist/index.js'

const CreateUser = r.schema({ name: r.string() })

export const createUser = (value) => fetch(toRequest(CreateUser, value, { url: 'https://example.com/users' }))
