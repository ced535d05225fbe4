// Runs in Chromium for chromium_test.go. It parses each input in an inert
// document, which loads nothing and runs no script, and reports the tree and its
// serialization with the attributes in order of name.
"use strict";

const namespaces = {
  "http://www.w3.org/1999/xhtml": "",
  "http://www.w3.org/2000/svg": "svg",
  "http://www.w3.org/1998/Math/MathML": "math",
};

function parse({ html, context }) {
  if (context === "") {
    return new DOMParser().parseFromString(html, "text/html");
  }
  const inert = document.implementation.createHTMLDocument("");
  const [name, prefix = ""] = context.split(" ").reverse();
  const element = inert.createElementNS(Object.keys(namespaces).find((uri) => namespaces[uri] === prefix), name);
  element.innerHTML = html;
  return element;
}

function sortAttributes(element) {
  const attributes = [...element.attributes].sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const attribute of attributes) {
    element.setAttributeNode(element.removeAttributeNode(attribute));
  }
  return attributes;
}

function describe(parent, depth, nodes) {
  for (const node of (parent instanceof HTMLTemplateElement ? parent.content : parent).childNodes) {
    if (node instanceof Element) {
      const attributes = sortAttributes(node).flatMap((a) => [a.name, a.value]);
      nodes.push({ depth, kind: "element", namespace: namespaces[node.namespaceURI], data: node.localName, attributes });
      describe(node, depth + 1, nodes);
    } else if (node instanceof DocumentType) {
      nodes.push({ depth, kind: "doctype", data: node.name });
    } else {
      nodes.push({ depth, kind: node.nodeName, data: node.data });
    }
  }
  return nodes;
}

// A document has no innerHTML, so its children move into an element that has.
function serialize(root) {
  if (root instanceof Element) {
    return root.innerHTML;
  }
  const write = (node) => {
    if (node instanceof DocumentType) {
      return `<!DOCTYPE ${node.name}>`;
    }
    const holder = root.createElement("div");
    holder.append(node);
    return holder.innerHTML;
  };
  return [...root.childNodes].map(write).join("");
}

function answer(input) {
  const root = parse(input);
  return { nodes: describe(root, 0, []), html: serialize(root) };
}
