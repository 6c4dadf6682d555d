export default (api) => {
  const side = api.caller((caller) => caller.isServer) ? 'server' : 'browser';
  const StringLiteral = ({ node }) => {
    if (node.value === 'SIDE') Object.assign(node, { value: side, extra: undefined });
  };
  return { plugins: [() => ({ visitor: { StringLiteral } })] };
};
