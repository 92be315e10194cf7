// Builds and updates elements. Text is only ever set as text, never as markup.
export const byId = id => document.getElementById(id);
export const count = number => number.toLocaleString('en-US');

/** The time of day, with the date if that is not today. */
export function clock(time) {
  const date = new Date(time);
  return date.toDateString() === new Date().toDateString() ? date.toLocaleTimeString('en-GB') : date.toLocaleString('sv');
}

/** Makes an element. A child may be text, and is left out if it is false or null. */
export function make(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), {className});
  element.append(...children.filter(child => child !== false && child !== null));
  return element;
}

export function withData(element, data) {
  Object.assign(element.dataset, data);
  return element;
}

/** Replaces only the children that differ, so that a button is not swapped away in the middle of a click. */
export function fill(parent, children) {
  children.forEach((child, index) => {
    const old = parent.childNodes[index];
    if (!old) {
      parent.append(child);
    } else if (child.nodeName === 'TR' && old.cloneNode().isEqualNode(child.cloneNode())) {
      fill(old, [...child.childNodes]);
    } else if (!old.isEqualNode(child)) {
      old.replaceWith(child);
    }
  });
  [...parent.childNodes].slice(children.length).forEach(extra => extra.remove());
}
