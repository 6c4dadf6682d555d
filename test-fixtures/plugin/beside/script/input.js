exports.a = require('./a.png');
