import { fileTypeFromBlob } from 'file-type'
import { type Infer, type Input, r } from 'roamer'
import { expectTypeOf } from 'vitest'

const stored = r
  .file()
  .accept(['image/*'], { detect: fileTypeFromBlob })
  .store(
    async ({ name, stream }, request) => ({ name, url: request.url, size: (await new Response(stream).blob()).size }),
    { discard: (value) => expectTypeOf(value).toEqualTypeOf<Stored>() },
  )

type Stored = { name: string; url: string; size: number }

const Upload = r.schema({
  one: stored.max(10),
  many: r.array(stored).max(3),
  before: r
    .file()
    .optional()
    .store(() => 1),
  after: stored.transform(({ size }) => size).optional(),
})

expectTypeOf<Infer<typeof Upload>>().toEqualTypeOf<{ one: Stored; many: Stored[]; before?: number; after?: number }>()
expectTypeOf<Input<typeof Upload>['one']>().toEqualTypeOf<File>()
expectTypeOf<Input<typeof Upload>['many']>().toEqualTypeOf<readonly File[]>()

r.file().accept('image/*', 'An image, please.')
// @ts-expect-error: detect gives an object with a mime
r.file().accept('image/*', { detect: () => 'image/png' })
// @ts-expect-error: discard takes what save gives
r.file().store(() => 1, { discard: (key: string) => key })
