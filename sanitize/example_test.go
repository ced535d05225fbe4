package sanitize_test

import (
	"fmt"
	"log"

	"github.com/htmlfast/htmlfast/links"
	"github.com/htmlfast/htmlfast/sanitize"
)

func ExampleHTML() {
	safe, err := sanitize.HTML(`<p onclick="steal()">Tea <a href="javascript:steal()">and <b>cake`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(safe)
	// Output: <p>Tea <a>and <b>cake</b></a></p>
}

// A feed reader allows videos from one host, and makes the URLs of each entry absolute.
func ExampleSanitizer_HTML() {
	policy := sanitize.UserContent()
	policy.Elements["iframe"] = []string{"src", "width", "height"}
	policy.FrameHosts = []string{"video.example"}
	policy.RelativeURLs = false
	sanitizer, err := sanitize.New(policy)
	if err != nil {
		log.Fatal(err)
	}

	base, err := links.NewBase("https://blog.example/2026/tea", nil)
	if err != nil {
		log.Fatal(err)
	}
	safe, err := sanitizer.HTML(`<img src=pot.png><iframe src=//video.example/1></iframe><iframe src=/ad></iframe>`, &sanitize.Options{
		RewriteURL: func(_, _, url string) string {
			absolute, _ := base.Resolve(url)
			return absolute
		},
		OnRemove: func(r sanitize.Removal) { fmt.Printf("removed %q\n", r) },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(safe)
	// Output:
	// removed {"iframe" "src" "/ad"}
	// removed {"iframe" "" ""}
	// <img src="https://blog.example/2026/pot.png"><iframe src="https://video.example/1"></iframe>
}
