// Rewrites one specifier, and takes another import for itself.
module.exports = ({ template }) => ({
  visitor: {
    ImportDeclaration(path) {
      const { source, specifiers } = path.node;
      if (source.value === '@art/a.png' || source.value === 'logo') source.value = './a.png';
      if (source.value === './b.png')
        path.replaceWith(template.ast`var ${specifiers[0].local} = {width: "taken"}`);
    },
    CallExpression(path) {
      const [first] = path.node.arguments;
      if (first?.value === '@art/a.png') first.value = './a.png';
      if (first?.value === './b.png') path.replaceWith(template.expression.ast`({width: "taken"})`);
    },
  },
});
