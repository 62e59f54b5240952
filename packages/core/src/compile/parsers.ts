/** Gives each place outside the body a slot, and prepares the parsers that fill them. */

import type { Candidate } from '../bind/fallback.ts'
import { MissingExtension, mistakeIn } from '../errors/errors.ts'
import type { SchemaOptions } from '../model/def.ts'
import { holds, isRequired, resolve } from '../model/inspect.ts'
import type { Layout } from '../model/layout.ts'
import { type Place, type PlacedField, refusesUnknownKeys } from '../model/places.ts'
import type { WantedField } from '../model/wanted.ts'
import { verifiesSignatures } from '../parsers/cookie.ts'
import type { Parser } from '../parsers/parser.ts'
import type { Limits } from '../request/limits.ts'
import { asker, partAsker, signedAsker } from '../run/parsers.ts'
import { type ReadyParser, SLOT } from '../run/plan.ts'
import { compileCredentials } from './credentials.ts'
import { membersOfPart } from './parts.ts'
import { wantedAt } from './wanted.ts'

type Found = Pick<Candidate, 'at' | 'ask'>

/** Where each place's raw value is found. */
export type ParserSlots = ReadonlyMap<Place, Found>

export interface CompiledParsers {
  readonly slots: ParserSlots
  readonly slotCount: number
  readonly ready: readonly ReadyParser[]
}

interface Use {
  readonly field: PlacedField
  readonly place: Place
}

export function compileParsers(
  { fields }: Layout,
  options: SchemaOptions,
  parsers: ReadonlyMap<string, Parser>,
  limits: Limits,
): CompiledParsers {
  const declared = fields.flatMap(usesOf)
  // A part that names its keys stands for one use for each of them.
  const parts = new Map<Place, Use[]>()
  for (const { field, place } of declared) {
    const members = membersOfPart(field, place, options.naming).flatMap(usesOf)
    if (members.length > 0) parts.set(place, members)
  }
  const uses = declared.flatMap((use) => parts.get(use.place) ?? use)
  for (const use of uses) checkUse(use, parsers)

  const slots = new Map<Place, Found>()
  const ready: ReadyParser[] = []
  let slotCount = Object.keys(SLOT).length
  for (const [source, parser] of parsers) {
    const own = uses.filter(({ place }) => place.source === source && !place.scheme)
    const strict = isStrict(source, own, options)
    // An unknown key in the query is one even if no field reads the query.
    if (own.length === 0 && !strict) continue
    const wanted = own.map((use) => wantedFor(use, options, slotCount++))
    const read = parser.prepare?.({ fields: wanted, limits, strict, exactIntegers: false })
    if (read) ready.push({ source, read })
    for (const [index, { field, place }] of own.entries()) {
      if (!read && place.takes)
        throw mistakeIn(field.key, `the ${source} parser has no prepare(), so it cannot give the whole ${source}.`)
      const each = wanted[index] as WantedField
      if (place.signed && !(read && verifiesSignatures(read)))
        throw new MissingExtension(
          `Field "${field.key}": a signed cookie needs a secret. Pass parsers: [cookieParser({ secret })].`,
        )
      // A signature is checked asynchronously, and so only when the field's turn comes.
      const askSigned = place.signed ? signedAsker(each) : undefined
      slots.set(place, { at: each.slot, ask: read ? askSigned : asker(parser, each) })
    }
  }
  for (const { field, place } of uses.filter(({ place }) => place.scheme)) {
    const others = field.places.filter((other) => other !== place).map((other) => slots.get(other))
    const canTell = others.every((other) => other && (!other.ask || field.places.some(({ signed }) => signed)))
    const at = slotCount++
    slots.set(place, { at })
    const credentials = compileCredentials(
      field,
      place,
      at,
      canTell ? others.map((other) => other?.at as number) : undefined,
    )
    ready.splice(others.length === 0 ? 0 : ready.length, 0, credentials)
  }
  for (const [place, members] of parts) {
    const found = members.map(({ place }) => ({ name: place.name, ...(slots.get(place) as Found) }))
    slots.set(place, { at: SLOT.request, ask: partAsker(found) })
  }
  return { slots, slotCount, ready }
}

const usesOf = (field: PlacedField): Use[] =>
  field.places.filter(({ inBody }) => !inBody).map((place) => ({ field, place }))

/** An object that is the whole source may have its own choice, and so may a variant whose objects agree. */
function isStrict(source: string, uses: readonly Use[], options: SchemaOptions): boolean {
  const whole = uses.find(({ place }) => place.takes === 'whole')?.field.def.type
  const objects = whole?.kind === 'variant' ? whole.options.map((option) => resolve(option).type) : [whole]
  const [own, ...others] = objects.map((type) => (type?.kind === 'object' ? type.unknownKeys : undefined))
  return own && others.every((other) => other === own) ? own === 'reject' : refusesUnknownKeys(options, source, false)
}

function checkUse({ field, place: { source } }: Use, parsers: ReadonlyMap<string, Parser>): void {
  if (!parsers.has(source)) {
    throw new MissingExtension(
      `Field "${field.key}": nothing reads the source "${source}". Pass its parser or decoder in the options.`,
    )
  }
  if (['query', 'header', 'cookie', 'path'].includes(source) && holds(field.def.type, 'file'))
    throw mistakeIn(field.key, `a ${source} cannot carry a file. Read it from the body.`)
}

function wantedFor({ field: { def, places }, place }: Use, { naming }: SchemaOptions, slot: number): WantedField {
  const { source } = place
  const isLastResort = place === places.at(-1) && places.every((other) => other.source === source)
  return wantedAt(def, place, { source, inBody: false, naming }, slot, isLastResort && isRequired(def))
}
