/** An event as a code host sends it: some 24 KB about a review, of which a handler wants nine values. */
import { z } from 'zod'
import type { Work } from '../harness/race.ts'
import { r } from '../library.js'
import { closed } from './order.ts'
import { hex, int, many, pick, word, words } from './random.ts'
import { post, postAs, type Sent, TYPES } from './sent.ts'

const ACTIONS = ['opened', 'edited', 'closed'] as const

export const Webhook = r.schema({
  action: r.enum(ACTIONS),
  number: r.int().min(1),
  review: r.object({
    title: r.string().min(1),
    draft: r.boolean(),
    head: r.object({ ref: r.string(), sha: r.string() }),
  }),
  project: r.object({ id: r.int(), full_name: r.string() }),
  sender: r.object({ login: r.string() }),
})

export const zodWebhook: z.ZodType = z.object({
  action: z.enum(ACTIONS),
  number: z.number().int().min(1),
  review: z.object({
    title: z.string().min(1),
    draft: z.boolean(),
    head: z.object({ ref: z.string(), sha: z.string() }),
  }),
  project: z.object({ id: z.number().int(), full_name: z.string() }),
  sender: z.object({ login: z.string() }),
})

const STRING = { type: 'string' }

export const jsonSchemaWebhook = closed({
  action: { type: 'string', enum: ACTIONS },
  number: { type: 'integer', minimum: 1 },
  review: closed({
    title: { type: 'string', minLength: 1 },
    draft: { type: 'boolean' },
    head: closed({ ref: STRING, sha: STRING }),
  }),
  project: closed({ id: { type: 'integer' }, full_name: STRING }),
  sender: closed({ login: STRING }),
})

const API = 'https://api.example.com'
const USER_LINKS = 'avatar profile followers following snippets starred subscriptions teams projects events'.split(' ')
const PROJECT_LINKS = `forks keys members teams hooks issue_events events assignees branches tags blobs refs trees
  statuses languages watchers contributors subscribers commits comments contents compare merges archive downloads
  issues reviews milestones notifications labels releases deployments clone`.split(/\s+/)
const COUNTS = 'size stars watchers forks open_issues open_reviews'.split(' ')
const FLAGS = 'private fork archived disabled has_issues has_wiki has_pages has_downloads allow_forking'.split(' ')
const BEYOND_ASCII = ['café', 'naïve — “so to say”', 'Größe', 'проверка', '修正しました', '🎉']

const each = (names: readonly string[], suffix: string, make: (name: string) => unknown): object =>
  Object.fromEntries(names.map((name) => [name + suffix, make(name)]))

const links = (base: string, names: readonly string[]): object =>
  each(names, '_url', (name) => `${base}/${name}${pick(['', '', '{/id}'])}`)

const dates = (): object =>
  each(['created', 'updated'], '_at', () => new Date(int(1.5e9, 1.7e9) * 1000).toISOString().replace('.000', ''))

/** Markdown, whose line breaks, quotes and backslashes become escapes. */
const prose = (lines: number, isAscii: boolean): string =>
  many(lines, () => {
    const aside = pick([`"${words(2)}"`, `\`src\\${word()}.ts\``, `${API}/${hex(8)}`])
    return `- ${words(int(4, 9))} ${aside} ${isAscii ? word() : pick(BEYOND_ASCII)}.`
  }).join('\r\n')

function user() {
  const login = `${word()}${int(1, 999)}`
  return { login, id: int(1, 9e7), node: hex(20), ...links(`${API}/users/${login}`, USER_LINKS), admin: false }
}

function project() {
  const owner = user()
  const full_name = `${owner.login}/${word()}-${word()}`
  return {
    id: int(1, 9e8),
    node: hex(32),
    full_name,
    owner,
    description: words(12),
    ...links(`${API}/projects/${full_name}`, PROJECT_LINKS),
    ...dates(),
    homepage: null,
    ...each(COUNTS, '_count', () => int(0, 5000)),
    ...each(FLAGS, '', () => int(0, 1) === 1),
    license: { key: 'mit', name: 'MIT License', url: `${API}/licenses/mit` },
    topics: many(4, word),
  }
}

const branch = () => ({ ref: `${word()}-${word()}`, sha: hex(40), user: user(), project: project() })

function event(isAscii: boolean) {
  const number = int(1, 9999)
  return {
    action: pick(ACTIONS),
    number,
    review: {
      id: int(1, 9e8),
      ...links(`${API}/reviews/${number}`, ['page', 'diff', 'patch', 'commits', 'comments', 'statuses']),
      title: words(6),
      user: user(),
      body: prose(18, isAscii),
      ...dates(),
      merged_at: null,
      reviewers: many(4, user),
      labels: many(3, () => ({ id: int(1, 9e8), name: word(), color: hex(6), description: words(5) })),
      draft: int(0, 1) === 1,
      head: branch(),
      base: branch(),
      coverage: int(0, 10_000) / 100,
      comments: many(2, () => ({ id: int(1, 9e8), user: user(), body: prose(4, isAscii), ...dates() })),
    },
    project: project(),
    sender: user(),
  }
}

const wantedOf = ({ action, number, review, project, sender }: ReturnType<typeof event>): object => ({
  action,
  number,
  review: { title: review.title, draft: review.draft, head: { ref: review.head.ref, sha: review.head.sha } },
  project: { id: project.id, full_name: project.full_name },
  sender: { login: sender.login },
})

/** With `isAscii`, the prose has no text beyond ASCII, which is the cheapest for a peer to decode. */
export function webhooks(count: number, isAscii: boolean): Pick<Work<Sent>, 'cases' | 'bad'> {
  const sent = (value: object): Sent => postAs('json', '/webhooks', value)
  const sample = event(isAscii)
  const text = JSON.stringify(sample)
  return {
    cases: many(count, () => event(isAscii)).map((value) => ({ input: sent(value), expected: wantedOf(value) })),
    bad: [
      ...[{ action: 'x' }, { number: 0 }, { review: { ...sample.review, title: '' } }, { sender: {} }].map((change) =>
        sent({ ...sample, ...change }),
      ),
      // Malformed where no field looks.
      ...[text.replace('"homepage":null', '"homepage":nul'), text.replace('MIT License', 'MIT\\ License')].map((body) =>
        post('/webhooks', TYPES.json, body),
      ),
    ],
  }
}
