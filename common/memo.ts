/** `find`, worked out once for each key. It must give the same every time, and nobody may change what it gives. */
export function memoised<Key extends object, Value>(find: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = find(key)));
    return value;
  };
}

const MOST_TEXTS = 2000;

/** The same for texts, of which there is no end, so all are forgotten now and then. */
export function memoisedByText<Value>(find: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    let value = known.get(text);
    if (value !== undefined) return value;
    if (known.size === MOST_TEXTS) known.clear();
    known.set(text, (value = find(text)));
    return value;
  };
}
