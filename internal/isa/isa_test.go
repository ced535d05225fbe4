package isa

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// The test runs itself again, because GODEBUG is read when a process starts.
func TestGODEBUGTurnsKernelsOff(t *testing.T) {
	if setting := os.Getenv("GODEBUG"); strings.HasPrefix(setting, "cpu.avx") {
		if slices.Contains(Available(), AVX512) || setting == "cpu.avx2=off" && Active != Portable {
			t.Errorf("%s leaves %v", setting, Available())
		}
		return
	}
	if Active != AVX512 {
		t.Skip("this CPU or build has no AVX-512")
	}
	for _, feature := range []string{"avx512", "avx512f", "avx512bw", "avx512vl", "bmi2", "avx2"} {
		again := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		again.Env = append(os.Environ(), "GODEBUG=cpu."+feature+"=off")
		if report, err := again.CombinedOutput(); err != nil {
			t.Errorf("%v\n%s", err, report)
		}
	}
}
