// A sandboxed frame has scripting off.
const frame = document.createElement("iframe");
frame.sandbox = "allow-same-origin";
document.body.append(frame);
const scriptless = frame.contentDocument;
scriptless.write("<!DOCTYPE html><body>");
scriptless.close();

// Deep in what is not shown, the answer depends on which styles Chromium has computed.
const textOf = (e) => e.checkVisibility() || e.parentElement.checkVisibility() ? e.innerText : null;

// The answer is the fragment as Chromium parsed it and its text and, if asked for,
// the text of each HTML element in it.
function answer(q) {
	const doc = q.ScriptingOff ? scriptless : document;
	const div = doc.createElement("div");
	div.innerHTML = "<!---->" + q.HTML; // The comment selects the full parser.
	div.firstChild.remove();
	const all = [...div.querySelectorAll("*")];
	const Shape = all.map((e) => e.localName + e.childNodes.length).join();
	for (const e of all) {
		if (!q.KeepCSS) e.removeAttribute("style");
		if (e.localName == "style") e.setAttribute("media", "not all");
	}
	doc.body.append(div);
	const Texts = [div, ...(q.Each ? all : [])].filter((e) => "innerText" in e).map(textOf);
	div.remove();
	return {Shape, Texts};
}
