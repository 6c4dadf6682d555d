module.exports = ({ template }) => ({
  visitor: {
    Program(path) {
      const [added] = path.unshiftContainer('body', template.ast("import IMAGE from './a.png'"));
      path.scope.registerDeclaration(added);
    },
  },
});
