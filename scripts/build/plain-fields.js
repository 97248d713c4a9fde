const FIELD = /_defineProperty\(this, "(\w+)", /g;
const ACCESSOR = /^\s*[gs]et (\w+)\(/gm;

/**
 * A loader for Univer's formula engine, which sets every field of every class through one helper. Each reference
 * and each value in a formula is a new object, so that helper took over a quarter of a calculation. An assignment does the
 * same, unless a class has an accessor of that name.
 */
module.exports = (source) => {
  const accessors = new Set(Array.from(source.matchAll(ACCESSOR), ([, name]) => name));
  return source.replace(FIELD, (call, name) => (accessors.has(name) ? call : `this.${name} = (`));
};
