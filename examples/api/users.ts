export interface User {
  name: string
  team: string
}

const USERS = new Map<string, User>([
  ['ada-token', { name: 'Ada', team: 'yard' }],
  ['bo-token', { name: 'Bo', team: 'office' }],
])

/** Who an `Authorization` header belongs to. A real app has a library for this, which leaves the user in the context. */
export function userOf(authorization = ''): User | undefined {
  return USERS.get(authorization.replace(/^Bearer +/i, ''))
}
