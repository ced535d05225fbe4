// Runs in Chromium for select_chromium_test.go. An element is known by its number
// in document order, with the content of a template counted in the template's place.
"use strict";

function collect(parent, elements) {
  const children = (parent instanceof HTMLTemplateElement ? parent.content : parent).childNodes;
  for (const child of children) {
    if (child instanceof Element) {
      elements.push(child);
      collect(child, elements);
    }
  }
  return elements;
}

function answer({ html, queries }) {
  const page = new DOMParser().parseFromString(html, "text/html");
  const elements = collect(page, []);
  const numbers = new Map(elements.map((element, i) => [element, i]));
  const numberOf = (element) => numbers.get(element) ?? -1;
  const run = ({ selector, from }) => {
    const start = elements[from];
    try {
      const all = [...(start ?? page).querySelectorAll(selector)].map(numberOf);
      return { valid: true, all, matches: start?.matches(selector), closest: numberOf(start?.closest(selector)) };
    } catch {
      return { valid: false };
    }
  };
  const outline = elements.map((element) => `${element.localName.toLowerCase()}:${numberOf(element.parentNode)}`);
  return { outline, results: queries.map(run) };
}
