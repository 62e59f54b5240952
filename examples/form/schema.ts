import { r } from 'roamer'

const meal = r.enum(['breakfast', 'lunch', 'dinner'])
const image = r.file().accept(['image/*']).max(2_000_000)
const contact = r.object({
  email: r.email(),
  phone: r.string().trim().max(30).optional(),
})

export const Booking = r
  .schema(
    {
      name: r.string().trim().title(),
      guests: r.int().min(1).max(8).optional(),
      arrival: r.date().optional(),
      meals: r.array(meal).default([]),
      parking: r.boolean().default(false),
      pets: r.boolean().default(false),
      note: r.string().trim().max(200).default(''),
      contact: contact.optional(),
      photo: image.multipart().optional(),
    },
    { accept: ['multipart', 'form'], empty: 'unset' },
  )
  .check(
    ['guests', 'contact'],
    ({ guests = 1, contact }) => guests <= 4 || contact,
    'For more than 4 guests, give an email address.',
  )
