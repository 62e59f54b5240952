import { SchemaError } from '../errors/errors.ts'
import type { Wanted, WantedField } from '../model/wanted.ts'
import { Names } from '../nodes/names.ts'
import type { JsonText, WantedList } from '../nodes/node.ts'
import { PairSource } from '../nodes/pairs/pair-source.ts'
import { separatorOf } from '../nodes/styles.ts'
import { ValueNode } from '../nodes/value-node.ts'
import { allCookies, scanCookies } from './cookie-header.ts'
import { defineParser, withWholeSource } from './define.ts'
import type { Parser, PreparedParser } from './parser.ts'
import { type Secret, verifier } from './signature.ts'

/** The cookies of one name, for a field that has yet to say whether it wants the first or all. */
class Cookies extends ValueNode {
  private readonly values: readonly string[]
  private readonly source: PairSource

  constructor(values: readonly string[], source: PairSource) {
    super(values)
    this.values = values
    this.source = source
  }

  override value(): unknown {
    return this.values[0]
  }

  /** OpenAPI's clients send a list as one cookie, with commas. */
  override items({ commaFree, options }: WantedList): readonly string[] {
    const { values, source } = this
    const separator = separatorOf(options) ?? (commaFree && values.length === 1 && ',')
    return separator ? values.flatMap((value) => source.split(value, separator)) : values
  }

  override structure(): 'scalar' {
    return 'scalar'
  }

  override jsonText(): JsonText | undefined {
    return this.values.length === 1 ? this.source.jsonText(this.values[0]) : undefined
  }
}

const verifying = new WeakSet<PreparedParser>()

/** Whether this reader has a secret. It then leaves in a signed field's slot a function that gives the verified value. */
export const verifiesSignatures = (read: PreparedParser): boolean => verifying.has(read)

/** Reads cookies, unquoted and percent-decoded where they can be. The first of a name wins; a list gets all. */
export function cookieParser(
  options: {
    /** What `{ signed: true }` cookies are signed with. Any of a list will do, for rotation. */
    readonly secret?: Secret | readonly Secret[] | undefined
  } = {},
): Parser {
  const verify = options.secret === undefined ? undefined : verifier(options.secret)
  const named = ({ fields, limits }: Wanted): PreparedParser => {
    const nested = fields.find(({ shape }) => shape === 'object' || shape === 'record')
    if (nested)
      throw new SchemaError(
        `The cookie "${nested.name}" cannot hold an object, but as JSON. Give it { style: 'json' }.`,
      )
    const names = new Names(
      fields.map((field) => ({ ...field, shape: field.shape === 'scalar' ? 'scalar' : 'list' })),
      false,
    )
    const special = fields.filter(({ shape, signed }) => signed || shape !== 'scalar')
    const shaped = ({ shape }: WantedField, sent: string | string[]): unknown =>
      shape === 'scalar' ? sent : new Cookies(sent as string[], new PairSource('cookie', limits))
    const verified = async (field: WantedField, sent: string | string[]): Promise<unknown> => {
      const values: string[] = []
      for (const cookie of [sent].flat()) {
        const value = await verify?.(field.name, cookie)
        if (typeof value !== 'string') return value
        values.push(value)
      }
      return shaped(field, typeof sent === 'string' ? (values[0] as string) : values)
    }
    return (request, values) => {
      const header = request.header('cookie')
      if (header === undefined) return
      scanCookies(header, names, values)
      if (special.length === 0) return
      for (const field of special) {
        const sent = values[field.slot] as string | string[] | undefined
        if (sent !== undefined) values[field.slot] = field.signed ? () => verified(field, sent) : shaped(field, sent)
      }
    }
  }
  const prepare = withWholeSource(named, (request) => allCookies(request.header('cookie') ?? ''))
  return defineParser('cookie', (wanted) => {
    const read = prepare(wanted)
    if (verify) verifying.add(read)
    return read
  })
}
