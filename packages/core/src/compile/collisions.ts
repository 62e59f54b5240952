/** Finds keys that `naming`, or a header's kebab case, turns into the same wire name. Names that are given may be shared. */
import { mistakeIn } from '../errors/errors.ts'
import type { Naming, TypeDef } from '../model/def.ts'
import { membersOf, resolve } from '../model/inspect.ts'
import type { Layout } from '../model/layout.ts'
import { memberPlaces, type Place, placesIn, type Setting } from '../model/places.ts'

interface Keyed {
  readonly key: string
  readonly places: readonly Place[]
}

export function checkCollisions({ fields, formats }: Layout, naming: Naming | undefined): void {
  for (const format of formats.length > 0 ? formats : ['body']) {
    const placed = fields.map((field) => ({ ...field, places: placesIn(field, format) }))
    checkLevel(placed, '')
    if (naming === undefined) continue
    for (const { key, def, places } of placed) {
      for (const { source, inBody } of places)
        checkInside(def.type, key, { source: inBody ? format : source, inBody, naming }, new Set())
    }
  }
}

function checkInside(type: TypeDef, path: string, setting: Setting, seen: Set<TypeDef>): void {
  if (seen.has(type)) return
  seen.add(type)
  if ('item' in type) checkInside(resolve(type.item).type, `${path}[]`, setting, seen)
  if ('options' in type) for (const option of type.options) checkInside(resolve(option).type, path, setting, seen)
  if (type.kind !== 'object') return
  const members = membersOf(type)
  checkLevel(
    members.map(([key, def]) => ({ key, places: memberPlaces(key, def, setting) })),
    `${path}.`,
  )
  for (const [key, def] of members) checkInside(def.type, `${path}.${key}`, setting, seen)
}

function checkLevel(level: readonly Keyed[], prefix: string): void {
  const keys = new Map<string, string>()
  for (const { key, places } of level) {
    for (const { source, inBody, name, pairsIn, isImplied } of places) {
      if (!isImplied) continue
      const spot = JSON.stringify([inBody || source, pairsIn, name])
      const other = keys.get(spot) ?? key
      if (other !== key)
        throw mistakeIn(
          prefix + key,
          `it would read "${name}", as "${other}" does. Give one of them its wire name, as in .${inBody ? 'body' : source}('${key}').`,
        )
      keys.set(spot, key)
    }
  }
}
