const rewrite = () => ({
  visitor: {
    Program({ node }) {
      node.body[0].source.value = './b.png';
    },
  },
});
module.exports = () => ({ plugins: [rewrite] });
