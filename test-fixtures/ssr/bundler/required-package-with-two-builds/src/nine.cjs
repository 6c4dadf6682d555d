const square = require('square');

module.exports = { nine: square(3), square };
