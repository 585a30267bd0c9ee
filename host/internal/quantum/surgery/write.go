package surgery

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
)

// The files of an output folder.
const (
	hxFile     = "hx.mtx"
	hzFile     = "hz.mtx"
	recordFile = "surgery.json"
)

// recordFormat marks a record as ours, and gives its version.
const recordFormat = "tournament-surgery/1"

// record tells how to read the matrices beside it. Its checksums tell files that
// we wrote, and may replace, from a user's own.
type record struct {
	Format  string `json:"format"`
	Entrant string `json:"entrant"`
	Seed    uint64 `json:"seed"`

	Type     string  `json:"type"`
	Operator []int32 `json:"operator"`
	// Edges holds the two old qubits that each new qubit joins.
	Edges            [][2]int32 `json:"edges"`
	OldQubits        int        `json:"old_qubits"`
	FirstVertexCheck int        `json:"first_vertex_check"`
	FirstCycleCheck  int        `json:"first_cycle_check"`
	LogicalQubits    int        `json:"logical_qubits"`
	Cheeger          string     `json:"cheeger"`
	Cost             Cost       `json:"cost"`

	SHA256 map[string]string `json:"sha256"`

	Indices []int `json:"indices"`
	Blocks  int   `json:"blocks"`
	// GivenOperator is the operator before it was lightened.
	GivenOperator []int32 `json:"given_operator"`
	// CheegerWithChords is the constant of the graph of Edges. Cheeger leaves chords out.
	CheegerWithChords string         `json:"cheeger_with_chords"`
	Distance          distanceRecord `json:"distance"`
}

type distanceRecord struct {
	Mode    Mode    `json:"mode"`
	Verdict Verdict `json:"verdict"`
	Effort  int     `json:"effort"`
	// Before and After have a bound for each type, "X" and "Z". After is empty if the
	// merged code has no logical qubit.
	Before map[string]boundRecord `json:"before"`
	After  map[string]boundRecord `json:"after"`
}

type boundRecord struct {
	UpperBound int     `json:"upper_bound"`
	Operator   []int32 `json:"operator"`
	Trials     int     `json:"trials"`
}

func boundRecords(bounds [2]distance.Bound) map[string]boundRecord {
	records := map[string]boundRecord{}
	for p, b := range bounds {
		if b.Operator != nil {
			records[css.Pauli(p).String()] = boundRecord{len(b.Operator), b.Operator, b.Trials}
		}
	}
	return records
}

func (r *Result) record() record {
	p, d := r.Plan, r.Distances
	edges := make([][2]int32, len(r.Graph.Edges))
	for e, edge := range r.Graph.Edges {
		edges[e] = [2]int32{p.Operator[edge.U], p.Operator[edge.V]}
	}
	return record{
		Format: recordFormat, Entrant: r.Costs[0].Entrant, Seed: p.Options.Seed,
		Type: p.Type.String(), Operator: p.Operator, Edges: edges,
		OldQubits:        p.code.Qubits(),
		FirstVertexCheck: len(p.code.Checks(p.Type).Rows),
		FirstCycleCheck:  len(p.code.Checks(p.Type.Opposite()).Rows),
		LogicalQubits:    p.LogicalQubits - 1,
		Cheeger:          p.Cheeger.String(),
		Cost:             r.Cost,
		SHA256:           map[string]string{},

		Indices: p.Indices, Blocks: p.Blocks, GivenOperator: p.Given,
		CheegerWithChords: r.Cheeger.String(),
		Distance:          distanceRecord{p.Options.Distance, d.Verdict, p.Options.effort(), boundRecords(d.Before), boundRecords(d.After)},
	}
}

// Write puts hx.mtx, hz.mtx and surgery.json into dir, which it makes if need be.
// It replaces only what CheckOutput allows.
func (r *Result) Write(dir string) error {
	if err := CheckOutput(dir); err != nil {
		return err
	}
	record, files := r.record(), map[string][]byte{}
	for name, matrix := range map[string]matrixfile.Matrix{hxFile: r.Code.Hx, hzFile: r.Code.Hz} {
		var text bytes.Buffer
		if err := matrixfile.WriteMatrixMarket(&text, matrix); err != nil {
			return err
		}
		files[name], record.SHA256[name] = text.Bytes(), checksum(text.Bytes())
	}
	text, err := json.Marshal(record)
	if err != nil {
		return err
	}
	files[recordFile] = append(text, '\n')
	return install(dir, files)
}

// install writes every file in full before it replaces any, so that a full disk
// leaves an earlier result whole.
func install(dir string, files map[string][]byte) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	staging, err := os.MkdirTemp(dir, ".surgery-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(staging) }()
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(staging, name), data, 0o666); err != nil {
			return err
		}
	}
	for name := range files {
		if err := os.Rename(filepath.Join(staging, name), filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return nil
}

// CheckOutput reports a file in dir that Write must not replace: one that an
// earlier Write did not leave there, a matrix that has changed since, or one of
// the given input files.
func CheckOutput(dir string, inputs ...string) error {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file, not a folder", dir)
	}
	var earlier record
	isOurs := func(name string, data []byte) bool {
		if name == recordFile {
			return json.Unmarshal(data, &earlier) == nil && earlier.Format == recordFormat
		}
		return earlier.SHA256[name] == checksum(data)
	}
	for _, name := range []string{recordFile, hxFile, hzFile} {
		path := filepath.Join(dir, name)
		info, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return err
		}
		for _, input := range inputs {
			if other, err := os.Stat(input); err == nil && os.SameFile(info, other) {
				return fmt.Errorf("will not overwrite %s, which is an input: choose another folder", path)
			}
		}
		var data []byte
		if info.Mode().IsRegular() {
			if data, err = os.ReadFile(path); err != nil {
				return err
			}
		}
		if !isOurs(name, data) {
			return fmt.Errorf("will not overwrite %s, which surgery did not write or which has changed since: choose another folder", path)
		}
	}
	return nil
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
