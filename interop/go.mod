module github.com/htmlfast/htmlfast/interop

go 1.26.0

require (
	github.com/PuerkitoBio/goquery v1.14.0
	github.com/andybalholm/cascadia v1.3.5
	github.com/htmlfast/htmlfast v0.0.0
	golang.org/x/net v0.65.0
)

require (
	golang.org/x/sys v0.51.0 // indirect
	golang.org/x/text v0.45.0 // indirect
)

replace github.com/htmlfast/htmlfast => ..
