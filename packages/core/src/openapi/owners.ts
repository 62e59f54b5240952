import { SchemaError } from '../errors/errors.ts'
import { identityOf } from '../support/memo.ts'
import type { Finished } from './definitions.ts'

/** Texts that are the same for two fields that were built alike. */
interface Likeness {
  /** Tells the named fields inside by their identity, which is quick however much they hold. */
  readonly atTheTop?: () => string
  readonly inFull: () => string
}

/** Which field has which name, in one document. */
export class Owners {
  private readonly byName = new Map<string, { readonly fields: Set<object>; readonly likeness: Likeness }>()

  get isEmpty(): boolean {
    return this.byName.size === 0
  }

  /** Throws if a different field has the name. Two that were built alike may share it. */
  claim(name: string, field: object, likeness: Likeness): void {
    const owner = this.byName.get(name) ?? { fields: new Set([field]), likeness }
    this.byName.set(name, owner)
    if (owner.fields.has(field)) return
    owner.fields.add(field)
    if (areAlike(owner.likeness, likeness)) return
    owner.fields.delete(field)
    throw new SchemaError(
      `Two different fields are named "${name}". Rename one, or declare it once and use it in both places.`,
    )
  }
}

function areAlike(one: Likeness, other: Likeness): boolean {
  const top = one.atTheTop?.()
  return (top !== undefined && top === other.atTheTop?.()) || one.inFull() === other.inFull()
}

/** For `atTheTop`: has every named field pass for a finished component, whose name is a number of its own. */
export const BY_IDENTITY: Finished = {
  definitionOf: () => undefined,
  nameOf: ({ field }) => String(identityOf(field)),
}

/** For writing a field out only to compare it, which claims nothing. */
export class NoOwners extends Owners {
  override claim(): void {}
}
