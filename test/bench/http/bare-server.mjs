// The yardstick: a bare Fastify route that takes the same JSON and answers with bytes it was handed beforehand.
import Fastify from 'fastify';

const app = Fastify({ bodyLimit: 2 ** 26 });
let answer = '';
app.get('/healthz', async () => 'ok');
app.put('/answer', async (request) => {
  answer = request.body;
  return 'ok';
});
app.post('/*', (_, reply) => reply.type('application/json').send(answer));
await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT) });
