package surgery

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/quantum/circuit"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
)

func smallMerged(t *testing.T, operator ...int32) *Result {
	r := must(measure(t, fourQubitCode(), operator, Options{Distance: Prove}))
	r.Costs = []EntrantCost{{"v3", r.Cost}}
	return r
}

func TestWriteReplacesItsOwnFilesAndTheyReadBack(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "folder")
	for _, operator := range [][]int32{{0, 1}, {1, 3}} {
		merged := smallMerged(t, operator...)
		if err := merged.Write(dir); err != nil {
			t.Fatal(err)
		}
		got, _, err := css.Load(css.Files{Hx: filepath.Join(dir, hxFile), Hz: filepath.Join(dir, hzFile)})
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(merged.Code, got); diff != "" {
			t.Errorf("(-written +read):\n%s", diff)
		}
		var r record
		err = json.Unmarshal(must(os.ReadFile(filepath.Join(dir, recordFile))), &r)
		wantEdges := [][2]int32{[2]int32(operator)}
		if err != nil || !cmp.Equal(r.Edges, wantEdges) || got.Hx.Rows[r.FirstVertexCheck][0] != operator[0] {
			t.Errorf("record %+v, error %v", r, err)
		}
	}
	if entries := must(os.ReadDir(dir)); len(entries) != 3 {
		t.Errorf("the folder holds %v", entries)
	}
	wantError(t, CheckOutput(dir, Options{}, dir+"/./"+hzFile), "which is an input")
	wantError(t, CheckOutput(filepath.Join(dir, hxFile), Options{}), "not a folder")
}

func TestWriteLeavesOtherFilesAlone(t *testing.T) {
	for _, name := range []string{hxFile, hzFile, recordFile} {
		fresh, used := t.TempDir(), t.TempDir()
		if err := smallMerged(t, 0, 1).Write(used); err != nil {
			t.Fatal(err)
		}
		for _, dir := range []string{fresh, used} {
			path := filepath.Join(dir, name)
			if err := os.WriteFile(path, []byte("{}"), 0o600); err != nil {
				t.Fatal(err)
			}
			wantError(t, smallMerged(t, 0, 1).Write(dir), "will not overwrite "+path)
			if got := string(must(os.ReadFile(path))); got != "{}" {
				t.Errorf("%s now holds %q", name, got)
			}
		}
	}
}

func TestCircuitsOfAnEarlierRunGoUnlessTheyWereChanged(t *testing.T) {
	dir, o := t.TempDir(), Options{Circuit: &circuit.Options{Noise: circuit.Phenomenological}}
	withCircuits := must(measure(t, fourQubitCode(), []int32{0, 1}, o))
	withCircuits.Costs = []EntrantCost{{"v3", withCircuits.Cost}}
	changed := filepath.Join(dir, "x.stim")
	for _, err := range []error{
		withCircuits.Write(dir), withCircuits.Write(dir), os.WriteFile(changed, []byte("H 0"), 0o600),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	wantError(t, withCircuits.Write(dir), "will not overwrite "+changed)
	if err := smallMerged(t, 1, 3).Write(dir); err != nil {
		t.Fatal(err)
	}
	left := must(filepath.Glob(filepath.Join(dir, "*.stim")))
	if len(left) != 1 || string(must(os.ReadFile(changed))) != "H 0" {
		t.Errorf("the circuits left are %v", left)
	}
}
