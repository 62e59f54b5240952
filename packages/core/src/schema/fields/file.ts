import { accept, acceptDetected } from '../../checks/accept.ts'
import { FILE_SIZE, type Measure } from '../../checks/bounds.ts'
import {
  type AcceptStep,
  type Destination,
  type Detect,
  destinationOf,
  type IncomingFile,
  storeStep,
} from '../../model/file.ts'
import type { RoamerRequest } from '../../request/request.ts'
import { storedValue } from '../../uploads/uploads.ts'
import type { MarksOf } from '../marks.ts'
import { BoundedField } from './bounded.ts'
import { Field } from './field.ts'

interface AcceptOptions {
  /** Tells the type from the content, as file-type's `fileTypeFromBlob` does. What it finds becomes the file's `type`. */
  readonly detect?: Detect | undefined
  readonly message?: string | undefined
}

export const isFunctionOrAbsent = (value: unknown): boolean => value === undefined || typeof value === 'function'

/** The field of `r.file()`. */
export class FileField extends BoundedField<File, File> {
  protected get measure(): Measure<never> {
    return FILE_SIZE
  }

  /** Refuses a file whose type is none of these. `image/*` works. Without `detect`, the type is the client's word. */
  accept(mediaTypes: string | readonly string[], options: AcceptOptions | string = {}, lastMessage?: string): this {
    const list = [mediaTypes].flat()
    const { detect, message = lastMessage } = typeof options === 'string' ? { message: options } : options
    const apply = detect ? acceptDetected(list, detect, message) : accept(list, message)
    const step: AcceptStep = { role: 'check', name: 'accept', argument: list, apply, detect, isCustom: Boolean(detect) }
    const valid = list.length > 0 && list.every((type) => /^[^\s/,]+\/[^\s/,]+$/.test(type))
    const hasOptions = typeof options !== 'function' && isFunctionOrAbsent(detect)
    return this.step(step)
      .flawed(!valid && "accept() takes media types, such as ['image/*'].")
      .flawed(!hasOptions && 'detect is a function, as in accept(types, { detect: fileTypeFromBlob }).')
  }

  /**
   * Streams the file to `save` as it arrives, and keeps no copy. What `save` returns is the field's value.
   * If the request is refused after all, `discard` is called with it.
   */
  store<Stored>(
    save: (file: IncomingFile, request: RoamerRequest) => Stored,
    { discard }: { readonly discard?: ((value: Awaited<Stored>) => unknown) | undefined } = {},
  ): StoredFileField<Awaited<Stored>> & MarksOf<this> {
    const destination: Destination = { save: (file, _fields, request) => save(file, request), discard }
    const step = storeStep(destination, (file: File) => storedValue(file, destination))
    const valid = typeof save === 'function' && isFunctionOrAbsent(discard)
    const { def } = this.step(step).flawed(!valid && 'store() takes functions, as in store(save, { discard }).')
    return new StoredFileField(def) as StoredFileField<Awaited<Stored>> & MarksOf<this>
  }
}

/** The field of `r.file().store()`. Its `min`, `max` and `accept` are about the file, and all else about the stored value. */
export class StoredFileField<T> extends Field<T, File> {
  /** Refuses a file of fewer bytes, as `too_small`. */
  min(bound: number, message?: string): this {
    return this.beforeStoring((file) => file.min(bound, message))
  }

  /** Refuses a file of more bytes, as `too_big`. */
  max(bound: number, message?: string): this {
    return this.beforeStoring((file) => file.max(bound, message))
  }

  /** Refuses a file whose type is none of these. */
  accept(...args: Parameters<FileField['accept']>): this {
    return this.beforeStoring((file) => file.accept(...args))
  }

  private beforeStoring(check: (file: FileField) => FileField): this {
    const { steps } = this.def
    const at = steps.findIndex(destinationOf)
    const { def } = check(new FileField({ ...this.def, steps: steps.slice(0, at) }))
    return this.with({ ...def, steps: [...def.steps, ...steps.slice(at)] })
  }
}
