import { accept } from '../../checks/accept.ts'
import { FILE_SIZE, type Measure } from '../../checks/bounds.ts'
import { BoundedField } from './bounded.ts'

/** The field of `r.file()`. */
export class FileField extends BoundedField<File, File> {
  protected get measure(): Measure<never> {
    return FILE_SIZE
  }

  /** Refuses a file whose declared type is none of these. `image/*` works. The content is not examined. */
  accept(mediaTypes: string | readonly string[]): this {
    const list = [mediaTypes].flat()
    const valid = list.length > 0 && list.every((type) => /^[^\s/,]+\/[^\s/,]+$/.test(type))
    return this.checking('accept', list, accept(list)).flawed(
      !valid && "accept() takes media types, such as ['image/*'].",
    )
  }
}
