/** Finds keys that `naming`, or a header's kebab case, turns into the same wire name. Names that are given may be shared. */
import { mistakeIn } from '../errors/errors.ts'
import type { Naming, TypeDef } from '../model/def.ts'
import { isContainer, membersOf, resolve } from '../model/inspect.ts'
import type { Layout } from '../model/layout.ts'
import { memberPlaces, type Place, placesIn, type Setting } from '../model/places.ts'
import { keyOfSettings, Memo } from '../support/memo.ts'

interface Keyed {
  readonly key: string
  readonly places: readonly Place[]
}

/** The settings in which a type, and all that it holds, is known to have no collision. */
const cleared = new Memo<true>()

export function checkCollisions({ fields, formats }: Layout, naming: Naming | undefined): void {
  for (const format of formats.length > 0 ? formats : ['body']) {
    const placed = fields.map((field) => ({ ...field, places: placesIn(field, format) }))
    checkLevel(placed, '')
    if (naming === undefined) continue
    for (const { key, def, places } of placed) {
      for (const { source, inBody } of places) {
        const setting = { source: inBody ? format : source, inBody, naming }
        const settingKey = keyOfSettings(setting)
        const seen = new Set<TypeDef>()
        checkInside(def.type, key, setting, (type) => {
          const isNew = !seen.has(type) && !cleared.of(type, naming).has(settingKey)
          seen.add(type)
          return isNew
        })
        for (const type of seen) cleared.of(type, naming).set(settingKey, true)
      }
    }
  }
}

/** `enter` notes a type, and says whether it has yet to be checked. */
function checkInside(type: TypeDef, path: string, setting: Setting, enter: (type: TypeDef) => boolean): void {
  if (!isContainer(type) || !enter(type)) return
  if ('item' in type) checkInside(resolve(type.item).type, `${path}[]`, setting, enter)
  if ('options' in type) for (const option of type.options) checkInside(resolve(option).type, path, setting, enter)
  if (type.kind !== 'object') return
  const members = membersOf(type)
  checkLevel(
    members.map(([key, def]) => ({ key, places: memberPlaces(key, def, setting) })),
    `${path}.`,
  )
  for (const [key, def] of members) checkInside(def.type, `${path}.${key}`, setting, enter)
}

function checkLevel(level: readonly Keyed[], prefix: string): void {
  const keys = new Map<string, string>()
  for (const { key, places } of level) {
    for (const { source, inBody, name, pairsIn, isImplied } of places) {
      if (!isImplied) continue
      const spot = `${inBody || source}\0${pairsIn}\0${name}`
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
