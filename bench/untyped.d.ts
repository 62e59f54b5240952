declare module 'autocannon'
declare module 'cookie-parser'
declare module 'multer'
