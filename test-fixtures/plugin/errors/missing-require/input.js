exports.a = require('./nothing-like-it.png');
