import { r } from 'roamer'

const meal = r.enum(['breakfast', 'lunch', 'dinner'])
const image = r.file().accept(['image/*']).max(2_000_000)

export const Booking = r.schema(
  {
    name: r.string().trim().title().min(1),
    guests: r.int().min(1).max(8).optional(),
    arrival: r.date().optional(),
    meals: r.array(meal).default([]),
    parking: r.boolean().default(false),
    pets: r.boolean().default(false),
    note: r.string().trim().max(200).optional(),
    photo: image.multipart().optional(),
  },
  { accept: ['multipart', 'form'] },
)
