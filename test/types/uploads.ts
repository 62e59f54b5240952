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

const Photo = r.schema({
  user: r.bearer().transform(async (token) => ({ id: token.length })),
  folder: r.string().optional(),
  photo: r.file().max(10),
  scans: r.array(r.file()).optional(),
})

const ByFields = Photo.store(
  'photo',
  ['user', 'folder'],
  async ({ name }, fields, request) => {
    expectTypeOf(fields).toEqualTypeOf<{ user: { id: number }; folder?: string }>()
    return { name, url: request.url, size: fields.user.id }
  },
  { discard: (value) => expectTypeOf(value).toEqualTypeOf<Stored>() },
).store('scans', ['photo'], (_file, { photo }) => photo.size)

expectTypeOf<Infer<typeof ByFields>>().toEqualTypeOf<{
  user: { id: number }
  folder?: string
  photo: Stored
  scans?: number[]
}>()
expectTypeOf<Input<typeof ByFields>>().toEqualTypeOf<Input<typeof Photo>>()
ByFields.check(['photo'], ({ photo }) => photo.url !== '')

const Patch = ByFields.partial().omit('scans')
expectTypeOf<Infer<typeof Patch>['photo']>().toEqualTypeOf<Stored | undefined>()

Photo.store('photo', [], (_file, fields) => expectTypeOf<keyof typeof fields>().toBeNever())
// @ts-expect-error: the key is a file or a list of files
Photo.store('folder', [], () => 1)
// @ts-expect-error: a file is stored once
ByFields.store('photo', [], () => 1)
// @ts-expect-error: a needed field is one of the schema's
Photo.store('photo', ['album'], () => 1)
// @ts-expect-error: and is not the file itself
Photo.store('photo', ['photo'], () => 1)
// @ts-expect-error: save gets only the fields that it names
Photo.store('photo', ['user'], (_file, { folder }) => folder)
