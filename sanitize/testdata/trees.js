// describe writes the children of a node as literalTree does in promises_test.go, or in full with their attributes.
function describe(parent, inFull) {
	let tree = "";
	for (const n of parent.childNodes) {
		if (n.nodeType == Node.TEXT_NODE) {
			tree += n.data;
			continue;
		}
		const attributes = inFull ? [...n.attributes].map((a) => a.name + "=" + a.value).sort() : n.attributes?.length;
		tree += `\0(${n.localName?.toLowerCase()} ${!(n instanceof HTMLElement)} ${attributes} ${describe(n, inFull)}\0)`;
	}
	return tree;
}

// treesIn parses a page without scripting, and its body with it.
function treesIn(page) {
	const live = document.createElement("div");
	live.innerHTML = page;
	return [new DOMParser().parseFromString(page, "text/html"), live].map((root) => describe(root.querySelector("#host"), false));
}

// isAsSetHTML reports whether output has the tree that setHTML makes of input.
function isAsSetHTML([input, output]) {
	const theirs = document.createElement("div"), ours = document.createElement("div");
	theirs.setHTML(input);
	ours.innerHTML = output;
	return describe(theirs, true) == describe(ours, true);
}
