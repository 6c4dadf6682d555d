// Looks at imports and calls, so that the media plugin has to wait for its turn.
module.exports = () => ({ visitor: { 'ImportDeclaration|CallExpression'() {} } });
