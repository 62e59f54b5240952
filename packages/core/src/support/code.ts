/** Generating a function, and choosing when that is worth it. */

/** Requests after which a route is worth generating code for. That costs about as much as binding a hundred. */
const HOT = 100

/** Unless the user has chosen, starts without generated code and switches once the function is in real use. */
export function tiered<A, B>(
  jit: boolean | undefined,
  make: (jit: boolean) => (first: A, second: B) => unknown,
): (first: A, second: B) => unknown {
  if (jit !== undefined) return make(jit)
  let run = make(false)
  let calls = 0
  return (first, second) => {
    if (calls <= HOT && ++calls > HOT) run = make(true)
    return run(first, second)
  }
}

/** Names reach the code through here only. */
export const literal = (name: string | number): string => JSON.stringify(name)

/** Makes each text its own, as engines share what they have learnt between equal texts. */
let generated = 0

/** A function's source, and the values that it refers to. */
export class Code {
  private readonly values: unknown[] = []

  /** The name under which the code sees `value`. */
  ref(value: unknown): string {
    if (!this.values.includes(value)) this.values.push(value)
    return `$${this.values.indexOf(value)}`
  }

  /** The function, unless the runtime forbids generated code. */
  build<T>(source: string): T | undefined {
    const constants = this.values.map((_, index) => `const $${index} = values[${index}]`).join('\n')
    try {
      return new Function('values', `"use strict" // ${generated++}\n${constants}\nreturn ${source}`)(this.values)
    } catch (error) {
      if (error instanceof SyntaxError) throw error
      return undefined
    }
  }
}
