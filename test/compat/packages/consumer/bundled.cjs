module.exports = require('roamer')
