// Reads pages as a JSON list, and prints for each the locations that parse5 gives its elements:
// by the start of each, the end of its start tag, the start of its end tag or -1, and its end.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const { parse } = await import(pathToFileURL(createRequire(process.argv[2] + "/").resolve("parse5")));

function locations(page) {
	const found = {};
	for (const stack = [parse(page, { sourceCodeLocationInfo: true })]; stack.length > 0; ) {
		const node = stack.pop();
		const at = node.sourceCodeLocation;
		if (at?.startTag) { // A clone has its original's start tag, and comes later.
			found[at.startOffset] ??= [at.startTag.endOffset, at.endTag?.startOffset ?? -1, at.endOffset];
		}
		stack.push(...[...((node.content ?? node).childNodes ?? [])].reverse());
	}
	return found;
}

console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(locations)));
