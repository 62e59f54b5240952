/** Writes the `Cookie` header. */
import { type Datum, distinct, isPresent, percentEncode, textOf, unwritable } from './datum.ts'
import { embed, isTakenForJson } from './embedded.ts'
import type { FieldEntry } from './fields.ts'
import type { Sign } from './sign.ts'

/** Empty if no cookie is given. Without `sign`, those that are to be signed stay bare. */
export function cookieHeader(entries: readonly FieldEntry[], sign: Sign | undefined): string {
  const signedNames = entries.filter((entry) => entry.signed && isPresent(entry)).map(({ name }) => name)
  const clash = entries.find(({ name, signed }) => !signed && signedNames.includes(name))
  if (clash) throw unwritable(clash.datum, 'another field signs this cookie, so it would be read with the signature.')
  return distinct(entries)
    .flatMap((entry) => cookiesOf(entry, entry.signed ? sign : undefined))
    .join('; ')
}

function cookiesOf({ name, datum }: FieldEntry, sign: Sign | undefined): string[] {
  if (/[^ -~]|[;=]/.test(name)) throw unwritable(datum, `"${name}" cannot be the name of a cookie.`)
  return valuesOf(datum).map((value) => {
    const text = textOf(value, 'a cookie')
    return `${name}=${percentEncode(sign ? sign(text) : text, value)}`
  })
}

/** A list is a cookie for each item, unless it would be misread so. A union looks only at the first cookie. */
function valuesOf(datum: Datum): readonly Datum[] {
  if ('isOption' in datum && datum.isOption) return [embed(datum)]
  if (datum.kind !== 'list') return [datum]
  const [first, second] = datum.items
  return first && !second && isTakenForJson(datum, textOf(first, 'a cookie'), {}) ? [embed(datum)] : datum.items
}
