// The numbers of html.NodeType.
const TEXT = 1, DOCUMENT = 2, ELEMENT = 3, COMMENT = 4;
const namespaces = {"": "http://www.w3.org/1999/xhtml", svg: "http://www.w3.org/2000/svg", math: "http://www.w3.org/1998/Math/MathML"};

// It adds each node that it makes to the list, in document order.
function build(plain, list) {
	const node = plain.Type == TEXT ? new Text(plain.Data) : plain.Type == COMMENT ? new Comment(plain.Data) :
		plain.Type == DOCUMENT ? new DocumentFragment() : document.createElementNS(namespaces[plain.Namespace], plain.Data);
	list.push(node);
	for (let i = 0; i < plain.Attrs.length; i += 2) node.setAttribute(plain.Attrs[i], plain.Attrs[i + 1]);
	for (const child of plain.Children) node.append(build(child, list));
	return node;
}

function report(node) {
	return {
		Type: {1: ELEMENT, 3: TEXT, 8: COMMENT, 11: DOCUMENT}[node.nodeType],
		Data: node.localName ?? node.nodeValue ?? "",
		Namespace: Object.keys(namespaces).find((key) => namespaces[key] == node.namespaceURI) ?? "",
		Attrs: [...node.attributes ?? []].flatMap((a) => [a.name, a.value]),
		Children: [...node.childNodes].map(report),
	};
}

// An Editor keeps insertions at one place in the order of the calls, so an empty text marks the
// end of those so far. It also removes and unwraps last.
function answer(q) {
	const nodes = [], root = build(q.Tree, nodes), firstMarks = new Map(), nextMarks = new Map();
	const mark = (marks, node, method) => {
		if (!marks.has(node)) {
			marks.set(node, new Text());
			node[method](marks.get(node));
		}
		return marks.get(node);
	};
	for (const call of q.Calls) {
		const node = nodes[call.Node], content = build(call.Content, []);
		if (call.Method == "SetText" || call.Method == "SetChildren") firstMarks.delete(node);
		switch (call.Method + (call.Method == "Insert" ? call.Place : "")) {
		case "SetAttr": node.setAttribute(call.Name, call.Text); break;
		case "RemoveAttr": node.removeAttribute(call.Name); break;
		case "SetText": node.textContent = call.Text; break;
		case "SetChildren": node.replaceChildren(content); break;
		case "Insert0": node.before(content); break;
		case "Insert1": mark(firstMarks, node, "prepend").before(content); break;
		case "Insert2": node.append(content); break;
		case "Insert3": mark(nextMarks, node, "after").before(content); break;
		}
	}
	for (const call of q.Calls) if (call.Method == "Remove") nodes[call.Node].remove();
	for (const call of q.Calls) if (call.Method == "Unwrap") nodes[call.Node].replaceWith(...nodes[call.Node].childNodes);
	root.normalize();
	return report(root);
}
