package main

// programs.sh points this import at a copy in which x/net/html is replaced.
import "github.com/htmlfast/htmlfast/interop/programs/original"

var switched = original.Programs
