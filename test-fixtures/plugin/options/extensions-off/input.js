exports.all = [require('./a.png'), require('./a.')];
