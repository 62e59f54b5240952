import { SchemaError } from '../errors/errors.ts'

/** Which field has which name, in one document. */
export class Owners {
  private readonly byName = new Map<string, { readonly fields: Set<object>; readonly likeness: () => string }>()

  get isEmpty(): boolean {
    return this.byName.size === 0
  }

  /** Throws if a different field has the name. Two that were built alike have one `likeness`, and may share it. */
  claim(name: string, field: object, likeness: () => string): void {
    const owner = this.byName.get(name) ?? { fields: new Set([field]), likeness }
    this.byName.set(name, owner)
    if (owner.fields.has(field)) return
    owner.fields.add(field)
    if (owner.likeness() === likeness()) return
    owner.fields.delete(field)
    throw new SchemaError(
      `Two different fields are named "${name}". Rename one, or declare it once and use it in both places.`,
    )
  }
}

/** For writing a field out only to compare it, which claims nothing. */
export class NoOwners extends Owners {
  override claim(): void {}
}
