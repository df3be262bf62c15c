import { writeFileSync } from 'node:fs';
import { createSchema } from './schema.js';

writeFileSync('scene.schema.json', `${JSON.stringify(createSchema(), null, 1)}\n`);
