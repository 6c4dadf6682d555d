// The peer: the least that serves Node's transformSync over HTTP. Usage: node node-server.js ROOT PORT
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { transformSync } from '@babel/core';

const [cwd, port] = process.argv.slice(2);

// While Babel holds the event loop, the default timeout would close connections that are in use.
createServer({ keepAliveTimeout: 0 }, async (request, response) => {
  if (request.method !== 'POST') return response.end();
  const { code, filename } = JSON.parse(await text(request));
  const result = transformSync(code, { cwd, filename });
  response.setHeader('Content-Type', 'application/json');
  response.end(JSON.stringify({ code: result?.code, map: result?.map, media: [] }));
}).listen(Number(port), '127.0.0.1');
