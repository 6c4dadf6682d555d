// Reports the bindings as the media plugin left them, then renames one through the scope.
module.exports = ({ types: t }) => ({
  visitor: {
    ExportNamedDeclaration({ node, scope }, pass) {
      if (!node.declaration || pass.seen) return;
      pass.seen = ['a', 'ns', '_width'].map((name) => {
        const { kind, path, references } = scope.getBinding(name);
        return `${name} ${kind} ${path.type} ${references}`;
      });
      scope.rename('a', 'renamed');
    },
    Identifier(path, pass) {
      if (path.node.name === 'SCOPE') path.replaceWith(t.valueToNode(pass.seen));
    },
  },
});
