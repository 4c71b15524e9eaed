/**
 * Most processes here end within seconds, and would spend a fifth of their time on optimising code that they are about
 * to leave. This makes V8 wait longer. Later versions know no such flag.
 */
module.exports = Number.parseInt(process.versions.v8) < 12 ? ['--interrupt-budget=1000000'] : [];
