const { setFlagsFromString } = require('node:v8');

for (const flag of require('./v8-flags')) setFlagsFromString(flag);
