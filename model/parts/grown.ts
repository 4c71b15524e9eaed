/** Adds to the one record that a decision fills stage by stage. A copy at each stage cost a third of the decision. */
export function grown<Base extends object, More extends object>(base: Base, more: More): Base & More {
  return Object.assign(base, more);
}
