package css_test

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
)

// The checksums are the SHA-256 of hx.csv, hz.csv, lx.csv and lz.csv as Scruby, Hillmann
// and Roffe published them, at github.com/tRowans/radial-codes-public.
func TestRadialCodesHaveThePublishedChecksums(t *testing.T) {
	for name, want := range map[string]map[string]string{
		"90_8_10": {
			"hx": "110c48289e2023ff4dff2ecd809f14360d327242309384cf507f30ac51d84c4a",
			"hz": "6ab78c47750150aa0ce050531c03e93590c56ccd89ea4ebb6f09b8625aea7754",
			"lx": "5a8c90c5503c7f95d78eb7fdac2e1bb7996d9d6093f4c63151f42ded81a8b4f7",
			"lz": "0d9ad5aba7c9adb3626755339b5492eb8856d7fb3972d2a7666ea4506acec8e2",
		},
		"352_18_20": {
			"hx": "d240a3bdd283bd30844aaa644a6162ae898b8d389af7a128e0420271f2dd2490",
			"hz": "6d97dceeb31083ac0d18e83e18186a13006f1f533d38e002c2d5221e0d73f2e7",
			"lx": "9193fb926d7250357e13e22a046e296795873d1bd8a46d5b5b30c0c16b2516dc",
			"lz": "b621578507fb1fd8b79666ae19f36999dbdfa66bbfd6c491289058da28fdba49",
		},
	} {
		code, err := css.Named(name)
		if err != nil {
			t.Fatal(err)
		}
		files := map[string][][]int32{"hx": code.Hx.Rows, "hz": code.Hz.Rows, "lx": code.Lx.Rows, "lz": code.Lz.Rows}
		for file, rows := range files {
			if got := checksumAsCSV(rows, code.Qubits()); got != want[file] {
				t.Errorf("%s: %s.csv has the checksum %s, want %s", name, file, got, want[file])
			}
		}
	}
}

func checksumAsCSV(rows [][]int32, columns int) string {
	hash := sha256.New()
	for _, row := range rows {
		line := bytes.Repeat([]byte("0,"), columns)
		for _, column := range row {
			line[2*column] = '1'
		}
		line[len(line)-1] = '\n'
		hash.Write(line)
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}
