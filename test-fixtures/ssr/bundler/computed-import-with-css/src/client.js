const name = location.hash.slice(1) || 'start';
const view = await import(`./views/${name}.js`);
document.body.textContent = view.colour();
