// Package sanitize turns HTML that a stranger wrote into HTML that is safe to put in your page.
//
// It parses the markup as a browser's innerHTML would, keeps what a [Policy] lists, and writes that.
// For every input, and every policy that [New] accepts:
//
//  1. Nothing that runs script comes out: no such element, event handler or URL.
//  2. A browser parses the output to exactly the tree that was checked, with scripting on or off,
//     and the output cannot close or leave the element that holds it.
//  3. Sanitizing the output again changes nothing, unless a hook of [Options] does.
//  4. Time and memory are bounded by the length of the input. Past a limit comes an error and no output.
//
// The output is for the content of an element such as div, section, td, li or dd, in a UTF-8 page. That
// element must not lie in an a, a button, a form, a nobr, or SVG or MathML. Neither p nor a heading
// can hold it, and it is not safe in an attribute, a script or a textarea. docs/sanitizing.md has the rest.
package sanitize
