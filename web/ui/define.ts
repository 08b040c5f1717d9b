/** Registers a custom element, unless an earlier copy of this script on the same page has. */
export function define(name: string): (element: CustomElementConstructor) => void {
  return (element) => {
    if (!customElements.get(name)) customElements.define(name, element);
  };
}
