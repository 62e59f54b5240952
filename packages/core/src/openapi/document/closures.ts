/**
 * Reads the variables that a function has closed over. Express keeps a sub-app nowhere else, and most wrappers keep the
 * function that they wrap nowhere else. JavaScript cannot ask for them, so this asks V8, through a session of
 * `node:inspector` inside the process. The session opens no port, does not start the debugger, and calls none of the app's code.
 */
import type { Session } from 'node:inspector'
import { builtinModule } from '../../support/runtime.ts'

export type AnyFunction = (...args: never[]) => unknown

/** The inspector knows objects only by ids. They are passed to it and back in this one, whose id is known. */
interface Mailbox {
  value?: unknown
}

interface Property {
  readonly name: string
  readonly value?: { readonly objectId?: string }
}

interface Scope {
  readonly description: string
  readonly object: Readonly<Record<string, unknown>>
}

export class Closures {
  private readonly session: Session
  private readonly mailbox: Mailbox = {}
  private readonly mailboxId: string | undefined

  private constructor(inspector: typeof import('node:inspector')) {
    this.session = new inspector.Session()
    this.session.connect()
    // The module is the meeting point, because a test runner's sandbox has a `globalThis` that the inspector does not see.
    Reflect.set(inspector, Symbol.for('roamer.mailbox'), this.mailbox)
    const expression = "process.getBuiltinModule('node:inspector')[Symbol.for('roamer.mailbox')]"
    this.mailboxId = this.ask<{ result: Property['value'] }>('Runtime.evaluate', { expression })?.result?.objectId
    Reflect.deleteProperty(inspector, Symbol.for('roamer.mailbox'))
  }

  /** Gives `undefined` where the runtime has no such inspector, or does not permit its use. */
  static open(): Closures | undefined {
    const inspector = builtinModule('node:inspector')
    let closures: Closures | undefined
    try {
      closures = inspector && new Closures(inspector)
      const known = {}
      if (closures?.variablesOf(() => known).some((scope) => Object.values(scope).includes(known))) return closures
    } catch {
      // Node throws under `--permission`, and other runtimes have a module that only throws.
    }
    closures?.close()
    return undefined
  }

  close(): void {
    this.session.disconnect()
  }

  /** The variables of each scope around the function, from the nearest outwards, without the global ones. */
  variablesOf(fn: AnyFunction): Scope['object'][] {
    const scopes = this.internalOf(fn, ['[[Scopes]]']) as readonly Scope[] | undefined
    return Array.from(scopes ?? []).flatMap(({ description, object }) => (description === 'Global' ? [] : [object]))
  }

  /** The function behind a proxy or a bound function. */
  targetOf(fn: AnyFunction): AnyFunction | undefined {
    return this.internalOf(fn, ['[[Target]]', '[[TargetFunction]]']) as AnyFunction | undefined
  }

  private internalOf(fn: AnyFunction, names: readonly string[]): unknown {
    this.mailbox.value = fn
    const id = this.propertiesOf(this.mailboxId).result?.find(({ name }) => name === 'value')?.value?.objectId
    const objectId = this.propertiesOf(id).internalProperties?.find(({ name }) => names.includes(name))?.value?.objectId
    if (objectId === undefined) return undefined
    this.ask('Runtime.callFunctionOn', {
      objectId: this.mailboxId,
      functionDeclaration: 'function (value) { this.value = value }',
      arguments: [{ objectId }],
    })
    // The answer is a copy of every scope, which is large in a bundle, and the session would keep it.
    this.ask('Runtime.releaseObject', { objectId })
    return this.mailbox.value
  }

  private propertiesOf(objectId: string | undefined): { result?: Property[]; internalProperties?: Property[] } {
    return this.ask('Runtime.getProperties', { objectId, ownProperties: true }) ?? {}
  }

  /** A session on its own thread answers before `post` returns. */
  private ask<Answer>(method: string, params: object): Answer | undefined {
    let answer: object | undefined
    this.session.post(method, params, (_error, result) => {
      answer = result
    })
    return answer as Answer | undefined
  }
}
